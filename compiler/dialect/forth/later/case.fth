( Choosing among cases. Each ENDOF's operand points at the one before it until ENDCASE comes. )

| 5 CONSTANT IN-CASE  | 6 CONSTANT IN-OF
\ Starts a choice among cases, by the cell on top of the stack.
: CASE ( n -- n )  ?COMP 0 IN-CASE ; IMMEDIATE
\ If n equals m, drops both and runs what follows. Otherwise keeps n, and goes on after ENDOF.
: OF ( n m -- | n )
  IN-CASE PAIRED  COMPILE OVER COMPILE = COMPILE 0BRANCH AHEAD COMPILE DROP  IN-OF ; IMMEDIATE
\ Ends a case, and goes on after ENDCASE.
: ENDOF ( -- )  IN-OF PAIRED  COMPILE BRANCH HERE ROT ,  SWAP LAND  IN-CASE ; IMMEDIATE
\ Ends a choice, and drops the cell that no case has matched.
: ENDCASE ( n -- )
  IN-CASE PAIRED  COMPILE DROP  BEGIN DUP WHILE DUP @ SWAP LAND REPEAT DROP ; IMMEDIATE
