( Colon definitions and control structures )

( Checks )
\ Raises an error unless compiling.
: ?COMP ( -- )  STATE @ 0= 17 ?ERROR ;
\ Raises an error if compiling.
: ?EXEC ( -- )  STATE @ 18 ?ERROR ;
\ Raises an error if two control structures' numbers differ.
: ?PAIRS ( n1 n2 -- )  - 19 ?ERROR ;
\ Notes the stack pointer in CSP.
: !CSP ( -- )  SP@ CSP ! ;
\ Raises an error if the stack pointer is not the one noted in CSP.
: ?CSP ( -- )  SP@ CSP @ - 20 ?ERROR ;
| : PAIRED ( n1 n2 -- )  ?COMP DEPTH 3 < 19 ?ERROR ?PAIRS ;

( Compiling )
\ Stops compiling, so that the words after it run.
: [ ( -- )  0 STATE ! ; IMMEDIATE  { suspends }
\ Starts compiling.
: ] ( -- )  $C0 STATE ! ;  { resumes }
\ Compiles the word that follows it in this definition, instead of running it.
: COMPILE ( -- )  R> DUP 2+ >R @ , ;  { inline-word }
\ Compiles the word named next, even an immediate one.
: [COMPILE] ( -- )  WANTED PFA CFA , ; IMMEDIATE  { compiles-name }
\ Compiles n as a literal, if compiling.
: LITERAL ( n -- )  STATE @ IF COMPILE LIT , THEN ; IMMEDIATE
\ Compiles d as two literals, if compiling.
: DLITERAL ( d -- )  STATE @ IF SWAP [COMPILE] LITERAL [COMPILE] LITERAL THEN ; IMMEDIATE
\ Leaves, or compiles, the parameter field of the word named next.
: ' ( -- pfa )  WANTED PFA [COMPILE] LITERAL ; IMMEDIATE  { reads-name }
\ Leaves, or compiles, the code of the next word's first character.
: ASCII ( -- char )  (NAME) HERE 1+ C@ [COMPILE] LITERAL ; IMMEDIATE  { reads-word }
\ Prints the text up to the next quote, or compiles it to be printed.
: ." ( -- )  STATE @ IF COMPILE (.") STRING, ELSE '"' (QUOTE) HERE COUNT TYPE THEN ; IMMEDIATE  { reads-to " }
\ If the flag is true, stops with the string that is compiled after it as the error.
: (ABORT") ( flag -- )  R> COUNT 2DUP + >R  ROT IF (FAIL) ELSE 2DROP THEN ;  { inline-string }
\ If the flag is true, stops with the text up to the next quote as the error.
: ABORT" ( flag -- )
  STATE @ IF COMPILE (ABORT") STRING,
  ELSE '"' (QUOTE) IF HERE COUNT (FAIL) THEN THEN ; IMMEDIATE  { reads-to " }

( Definitions )
\ Starts the definition of the word named next.
: : ( -- )  ?EXEC !CSP  CURRENT @ CONTEXT !  CODE-OF (:) DEFINE SMUDGE ] ; IMMEDIATE  { defines-colon }
\ Ends a definition.
: ; ( -- )  ?COMP ?CSP  COMPILE EXIT  UNFINISHED DUP LAST ! $20 TOGGLE  [COMPILE] [ ; IMMEDIATE  { ends-colon }
\ Compiles a call of the word being defined.
: RECURSE ( -- )  ?COMP UNFINISHED PFA CFA , ; IMMEDIATE
\ Makes the newest word run the rest of this definition, on its parameter field.
: DOES> ( -- )  ?COMP COMPILE (DOES>) #DOES-MARK C, ; IMMEDIATE  { starts-child }

( Branches )
| : OPERAND ( at target -- n )  SWAP #OFFSET-BRANCHES * - ;
| : AHEAD ( -- at )  HERE 0 , ;
| : LAND ( at -- )  DUP HERE OPERAND SWAP ! ;
\ Compiles the operand of a branch back to addr.
: BACK ( addr -- )  HERE SWAP OPERAND , ;
( A branch just before a loop may have this for its operand, to be led past the loop's end )
| -1 CONSTANT SKIPS-LOOP
| : SKIPPED ( addr -- )  4 -  DUP @ SKIPS-LOOP = OVER 2- @ ['] BRANCH = AND IF LAND ELSE DROP THEN ;

( While a structure is open, the stack holds an address and a number: BEGIN 1, IF 2, DO 3, WHILE 4 )
\ Runs what follows only if the flag is true.
: IF ( flag -- )  ?COMP COMPILE 0BRANCH AHEAD 2 ; IMMEDIATE
\ Starts the part of an IF that runs when its flag is false.
: ELSE ( -- )  2 PAIRED COMPILE BRANCH AHEAD SWAP LAND 2 ; IMMEDIATE
\ Ends an IF.
: THEN ( -- )  2 PAIRED LAND ; IMMEDIATE
\ Starts a loop that has no count.
: BEGIN ( -- )  ?COMP HERE 1 ; IMMEDIATE
\ Goes back to BEGIN unless the flag is true.
: UNTIL ( flag -- )  1 PAIRED COMPILE 0BRANCH BACK ; IMMEDIATE
\ Goes back to BEGIN.
: AGAIN ( -- )  1 PAIRED COMPILE BRANCH BACK ; IMMEDIATE
\ Leaves the loop, for the word after REPEAT, if the flag is false.
: WHILE ( flag -- )  [COMPILE] IF 2+ ; IMMEDIATE
\ Goes back to the BEGIN of a loop that has a WHILE.
: REPEAT ( -- )  4 PAIRED >R [COMPILE] AGAIN R> LAND ; IMMEDIATE
\ Starts a loop that counts from index toward limit, and runs at least once.
: DO ( limit index -- )  ?COMP COMPILE (DO) HERE 3 ; IMMEDIATE  { after-two-numbers }
\ Adds one to the index, and goes round again if it is short of the limit.
: LOOP ( -- )  3 PAIRED COMPILE (LOOP) DUP BACK SKIPPED ; IMMEDIATE
\ Adds n to the index, and goes round again unless that ends the count.
: +LOOP ( n -- )  3 PAIRED COMPILE (+LOOP) DUP BACK SKIPPED ; IMMEDIATE
