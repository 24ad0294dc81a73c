( A stack that the load has moved is watched where it now lies )
45000 S0 ! SP!
: BUMP ( n addr -- n' )  3 0 DO 10 OVER +! SWAP DUP . SWAP LOOP DROP ;
0 VARIABLE ACTION  ' BUMP CFA 1+ ACTION !  ( askew, so that BUMP is not inlined )
: MAIN  1 SP@ ACTION @ 1- EXECUTE . CR ;
