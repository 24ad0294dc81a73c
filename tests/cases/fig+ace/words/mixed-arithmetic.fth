( fig-FORTH's names for signs, mixed arithmetic and the stack )
DECIMAL
: SMALL 0 . 1 . 2 . 3 . CR ;
: SIGNS 5 MINUS .  5 -1 +- .  5 0 +- .  -5 -32768 +- .  70000. DMINUS D.  70000. -1 D+- D. CR ;
: WIDENS -1 S->D . .  32767 S->D . .  -32768 -32768 M* D.  -32768 32767 M* D. CR ;
: DIVIDES -100000. 7 M/ . .  100000. -7 M/ . .  131071. 2 U/ U. U.  -1. 10 M/MOD D. . CR ;
: STACKS 7 0 -DUP . .  4 -DUP . .  1 2 NIP .  1 2 TUCK . . .  1 2 3 -ROT . . .  8 >R R . R> . CR ;
: EMPTIES 1 2 3 SP! ?STACK SP@ S0 @ = .  RP@ R0 @ U< . CR ;
: FALLS 0 2 DO I . -1 +LOOP  1 IF 7 . ENDIF CR ;
: MAIN SMALL SIGNS WIDENS DIVIDES STACKS EMPTIES FALLS ;
