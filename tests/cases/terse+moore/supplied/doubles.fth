( The double numbers of FORTH-79 )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
1 2 3 4 2OVER N N 5 6 2ROT N N N N N N CR
1 2 2CONSTANT PAIR  PAIR N N  8 9 HERE 40 + 2!  HERE 40 + 2@ N N CR
0 1 1 0 D- UD.  0 0 D0= N 0 1 D0= N  1 2 1 2 D= N 1 2 2 2 D= N CR
0 -1 0 0 D< N 0 -1 0 0 DU< N  0 -1 5 0 DMAX N N  0 -1 5 0 DMIN N N CR
