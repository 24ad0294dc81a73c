( Precedence and control structures )

( An immediate word below this point has precedence 2, and one above it precedence 1 )
\ Ends the message from the terminal. A definition goes on with the next.
: EOT ( -- )  (SKIP-LINE) ; IMMEDIATE  { comment-line }
HERE | CONSTANT DIRECTIVES
| : PRECEDENCE ( nfa -- n )  DUP C@ $40 AND IF DIRECTIVES U< 1+ ELSE DROP 0 THEN ;
| : COMPILES? ( nfa -- flag )  PRECEDENCE STATE @ < ;
| : ] ( -- )  1 STATE ! ;
\ Gives the newest word precedence 1. Inside it, has the rest compiled at STATE 2.
: IMMEDIATE ( -- )  IMMEDIATE  STATE @ IF 2 STATE ! THEN ; IMMEDIATE
\ Starts the definition of the word named next.
: : ( -- )  CODE-ENDS  [COMPILE] : ;

( An empty string after one of even length keeps the thread on cell boundaries )
| : STRING, ( -- )
  '"' (QUOTE) HERE C@ 1+ ALLOT  HERE 1 AND IF COMPILE (.") 0 C, THEN ;

( An open structure is one cell on the stack, so that SWAP can make two of them overlap. )
( KIND gives back the core's number for it: DO's cell is odd, and IF's points at a zero. )
| : KIND ( mark -- addr n )
  ?COMP  SP@ CSP @ U< 0= 19 ?ERROR  DUP UNFINISHED - HERE 2+ UNFINISHED - U< 0= 19 ?ERROR
  DUP 1 AND IF 1- 3 ELSE DUP HERE U< OVER @ 0= AND 1+ THEN ;
\ Runs what follows only if the flag is true.
: IF ( flag -- )  [COMPILE] IF DROP ; IMMEDIATE
\ Starts the part of an IF that runs when its flag is false.
: ELSE ( -- )  KIND [COMPILE] ELSE DROP ; IMMEDIATE
\ Ends an IF.
: THEN ( -- )  KIND [COMPILE] THEN ; IMMEDIATE
\ Starts a loop that END ends.
: BEGIN ( -- )  [COMPILE] BEGIN DROP ; IMMEDIATE
\ Goes back to BEGIN unless the flag is true.
: END ( flag -- )  KIND [COMPILE] UNTIL ; IMMEDIATE
\ Starts a loop that counts from index toward limit, and runs at least once.
: DO ( limit index -- )  [COMPILE] DO DROP 1+ ; IMMEDIATE
\ Adds one to the index, and goes round again if it is short of the limit.
: LOOP ( -- )  KIND [COMPILE] LOOP ; IMMEDIATE
\ Adds n to the index, and goes round again unless that reaches or passes the limit.
: +LOOP ( n -- )  KIND [COMPILE] +LOOP ; IMMEDIATE
