( Double and mixed arithmetic )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
: DN ( d -- ) 2DUP D0< IF ." -" 0 0 2SWAP D- THEN UD. ;
-5 S>D N N  7 0 D>S N  -1 -1 UM* UD.  -1 1 2 UM/MOD N N CR
5 2 3 MU/MOD UD. N  -7 S>D 2 SM/REM N N CR
-7 S>D 2 FM/MOD N N  7 0 -2 FM/MOD N N  -8 S>D 2 FM/MOD N N CR
-1 0 1 M+ DN  0 0 -3 M+ DN CR
0 16384 30000 32000 M*/ DN  -10 S>D 7 3 M*/ DN  10 0 -7 -3 M*/ DN CR
-1 0 D2* DN  1 1 D2/ DN  -3 S>D D2/ DN CR
0 1 -1 0 D> N -1 -1 0 0 D> N  0 -1 D0< N -1 0 D0< N CR
1 2 1 2 D<> N 1 2 1 3 D<> N CR
5 0 4 UD.R 0 1 2 UD.R CR
1 2 HERE 40 + D!  HERE 40 + D@ N N  HERE 40 + @ N CR
1 2 DDUP N N 3 4 DSWAP N N 5 6 DOVER N N 7 8 DDROP N N CR
1 2 DCONSTANT ONE-TWO  ONE-TWO N N CR
