( Words for a C program to call. main.c says how to build it. )

: GCD ( a b -- result )  BEGIN ?DUP WHILE SWAP OVER MOD REPEAT ;

( SENSOR is the host's: the build declares it with --import )
VARIABLE READINGS
: AVERAGE ( channels -- mean )  0 OVER 0 DO I SENSOR +  1 READINGS +! LOOP  SWAP / ;
: REPORT ( channels -- )  ." mean " AVERAGE . CR ;

: SHARE ( total people -- each left )  /MOD SWAP ;
: FACTORS ( n -- p1 .. pk )
  2 BEGIN OVER 1 > WHILE 2DUP MOD IF 1+ ELSE SWAP OVER / OVER THEN REPEAT 2DROP ;
