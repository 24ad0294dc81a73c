( IFTRUE needs its end )
0 IFTRUE
: MAIN ;
