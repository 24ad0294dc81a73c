( With nothing connected, inputs read 0. Forth and machine code share Q. )
CODE Q? ( n -- flag )  0 LDI, 9 STR, 9 INC, Q IF, 1 LDI, ENDIF, 9 STR, 9 DEC, NEXT END-CODE
: MAIN  7 Q? .  QON 7 Q? .  QOFF 7 Q? .  9 5 4 OUTP .  4 INP .  ?EF . CR ;
