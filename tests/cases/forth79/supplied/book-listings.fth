( Pages of three screens )
4 TRIAD
7 8 SHOW
L
