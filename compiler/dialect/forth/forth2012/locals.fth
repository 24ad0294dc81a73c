( Locals. Each is a cell of the return stack, until its control structure or its definition ends. )

| : KEEP-NAME ( addr n -- name )
  DUP NAMES @ + 320 U< 0= IF FAIL" the names of a definition's locals have at most 320 characters" THEN
  NAMES @ NAMES + 2+ >R  DUP 1+ NAMES +!  R@ PLACE R> ;
| : DECLARE ( name -- )  COMPILE >R +NODE ;
\ Declares a local that has this name, and takes its value from the stack. 0 0 ends a row of them.
: (LOCAL) ( addr n -- )  ?COMP DUP IF KEEP-NAME DECLARE ELSE 2DROP THEN ;

| : NEXT-LOCAL ( -- addr n )
  BEGIN BL (WORD) DROP HERE C@ 0= IF REFILL 0= IF FAIL" the list of locals has no end" THEN FALSE
    ELSE NAMED DUP IF PFA CFA THEN DUP ['] \ = OVER ['] ( = OR IF EXECUTE FALSE ELSE DROP TRUE THEN THEN
  UNTIL HERE COUNT ;
| : SPELT? ( addr n char -- addr n flag )  >R OVER C@ R> = OVER 1 = AND ;
| : PAIR? ( addr n char1 char2 -- addr n flag )  8 LSHIFT OR >R OVER @ R> = OVER 2 = AND ;
| : END? ( addr n -- addr n flag )  '}' SPELT? >R ':' '}' PAIR? R> OR ;
| : DECLARE-ALL ( 0 name1 .. namen -- )  BEGIN ?DUP WHILE DECLARE REPEAT ;
| : SKIP-RESULTS ( addr n -- addr' n' )  '-' '-' PAIR? IF BEGIN 2DROP NEXT-LOCAL END? UNTIL THEN ;
\ Declares locals up to :} . Those before a | take values from the stack, and a -- starts a comment.
: {: ( x1 .. xn -- )
  ?COMP  FALSE >R  0 BEGIN NEXT-LOCAL SKIP-RESULTS END? 0= WHILE
    '|' SPELT? IF 2DROP  R> DROP TRUE >R ELSE KEEP-NAME R@ IF COMPILE FALSE THEN THEN
  REPEAT 2DROP R> DROP DECLARE-ALL ; IMMEDIATE  { declares-locals }
\ Does the same up to }, as in Gforth.
ALIAS { {:
\ Declares locals up to a |. The first takes the top of the stack.
: LOCALS| ( xn .. x1 -- )
  ?COMP BEGIN NEXT-LOCAL '|' SPELT? 0= WHILE (LOCAL) REPEAT 2DROP ; IMMEDIATE  { declares-locals }

| : FOUND-XT ( -- xt )  NAMED DUP 0= 0 ?ERROR PFA CFA ;
| : A-VALUE ( xt -- xt )  ['] BL ?LIKE ;
\ Gives a new value to the local, the value or the deferred word named next.
: TO ( x -- )
  (NAME) LOCAL? IF COMPILE (LOCAL!) , EXIT THEN
  FOUND-XT DUP @ ['] A-PAIR @ = IF ['] 2! ELSE DUP @ ['] A-VECTOR @ <> IF A-VALUE THEN ['] ! THEN ACCESS ;
  IMMEDIATE  { reads-name }
\ Adds n to the local or the value named next.
: +TO ( n -- )
  (NAME) LOCAL? IF COMPILE (LOCAL@) DUP , COMPILE + COMPILE (LOCAL!) , EXIT THEN
  FOUND-XT A-VALUE ['] +! ACCESS ; IMMEDIATE  { reads-name }
