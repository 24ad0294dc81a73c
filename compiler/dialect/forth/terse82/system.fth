( Later words for loading text, and for the terminal )

( Checking the stack across a load )
\ Leaves the base and a mark of the stack's depth, for STK>.
: <STK ( -- base mark )  BASE @ DEPTH ;
\ Does <STK and HEX.
: <STKH ( -- base mark )  <STK HEX ;  { base 16 }
\ Does <STK and DECIMAL.
: <STKD ( -- base mark )  <STK DECIMAL ;  { base 10 }
\ Restores the base, or stops with an error if the stack's depth has changed since <STK.
: STK> ( base mark -- )
  DEPTH 2 < IF 1 ELSE DEPTH 1- - THEN IF FAIL" stack error: the depth has changed since `<STK`" THEN
  BASE ! ;

( In a listing by file, the screen before each file but the first names it in a comment )
HERE 9 C, '(' C, BL C, 'F' C, 'I' C, 'L' C, 'E' C, BL C, '=' C, BL C, | CONSTANT HEADING
| : SAME? ( addr string -- flag )
  COUNT BOUNDS DO COUNT R@ C@ - IF DROP 0 LEAVE THEN LOOP  0= 0= ;
| : NAMES? ( addr -- flag )
  DUP HEADING SAME?  SWAP HEADING C@ +  DUP HERE SAME?  SWAP HERE C@ + C@ BL =  AND AND ;
\ Loads the file that is named next, from its first block.
: FLOAD ( -- )
  (NAME)  0 BEGIN DUP CAPACITY U< WHILE  DUP (BLOCK) NAMES? IF 1+ LOAD EXIT THEN  1+ REPEAT
  FAIL" no listing after the first has a file of this name" ;  { reads-word }

( Vocabularies )
\ Makes the main vocabulary the one searched first.
: TERSE ( -- )  FORTH ; IMMEDIATE
8 | CONSTANT MOST-BRACES
| VARIABLE BRACES  MOST-BRACES 2* ALLOT
| : BRACE ( -- addr )  BRACES DUP @ 2* + ;
\ Selects TERSE, until the closing brace.
: { ( -- )
  BRACES @ MOST-BRACES = IF FAIL" braces nest at most 8 deep" THEN
  1 BRACES +!  CONTEXT @ BRACE !  FORTH ; IMMEDIATE
\ Goes back to the vocabulary from before the opening brace.
: } ( -- )  BRACES @ 0= 19 ?ERROR  BRACE @ CONTEXT !  -1 BRACES +! ; IMMEDIATE
0 CONSTANT XC? ( -- flag ) \ False, as this is not the cross-compiler.

( The terminal )
\ Leaves a key, or 0 if none is waiting.
: POLLC ( -- char )  ?TERMINAL IF KEY ELSE 0 THEN ;
\ Prints a backspace.
: BKSP ( -- )  8 PUTC ;
\ Prints a question mark, rings the bell and starts a new line.
: ?BELL ( -- )  '?' PUTC 7 PUTC CR ;
\ Prints the prompt.
: OK ( -- )  ." OK" CR ;
\ Prints the highest digit of the base.
: BASE? ( -- )  BASE @ 1- . ;
\ Stops the program, with the word that was read last as the error.
: HABORT ( -- )  HERE ABORT ;

\ Keeps every other task from its turns, until EI.
ALIAS XDI DI
ALIAS EX FLUSH
ALIAS E-C ERASE-CORE
\ Does DECIMAL and EDIT.
: DED ( -- )  DECIMAL EDIT ;  { base 10 }
