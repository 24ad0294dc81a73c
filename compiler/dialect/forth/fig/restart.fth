( Starting over. Programs patch these words at fig-FORTH's offsets, where SPARE keeps a cell free. )

| : AWAIT-LINE ( -- )  0 FETCHES !  BEGIN (REFILL) ?DUP WHILE 0 SWAP LOAD-FROM REPEAT ;
\ Abandons the running words and the rest of the line, and goes on with the next line.
: QUIT ( -- )
  RP! [COMPILE] [  NEWEST LAST !  BEGIN SPARE AWAIT-LINE INTERPRET  STATE @ 0= IF SPARE THEN AGAIN ;
PATCH-POINTS QUIT 10 12 14 26

( A word that is patched into ABORT is the program's own way to start again )
| VARIABLE FIRST-BASE
| : AFRESH ( -- )  TURNKEY? IF SP!  FIRST-BASE @ BASE ! THEN ;
| : GIVE-UP ( -- )  TURNKEY? IF FORTH DEFINITIONS QUIT THEN  FAIL" aborted" ;
\ Stops the program with an error. If a word is patched into it, runs that and goes on with the next line.
: ABORT ( -- )  AFRESH SPARE SPARE SPARE GIVE-UP ;
PATCH-POINTS ABORT 2 4 6
| : TAKEN? ( addr -- flag )  @ ['] SPARE XOR ;
| : TURNKEY? ( -- flag )
  ['] ABORT 2+  DUP @ ['] AFRESH XOR  OVER 2+ TAKEN? OR  OVER 4 + TAKEN? OR  SWAP 6 + TAKEN? OR ;
