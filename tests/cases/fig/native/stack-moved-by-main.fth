( Native code allows for the place to which the entry text moves the stack )
: BUMP ( n addr -- n' )  3 0 DO 10 OVER +! SWAP DUP . SWAP LOOP DROP ;
0 VARIABLE ACTION  ' BUMP CFA 1+ ACTION !  ( askew, so that BUMP is not inlined )
: MAIN  45000 S0 ! SP!  1 SP@ ACTION @ 1- EXECUTE . CR ;
