( The text interpreter )

( Comments and words )
\ Skips the text up to a closing parenthesis, or the end of the line or screen.
: ( ( -- )  ')' (COMMENT) ; IMMEDIATE  { comment-to ) }
\ Skips the rest of the line.
: \ ( -- )  (SKIP-LINE) ; IMMEDIATE  { comment-line }
\ Reads the next text between delimiters, as a counted string at HERE.
: WORD ( char -- addr )  (WORD) HERE COUNT + C!  HERE ;  { reads-delimited }
\ Reads a line from the keyboard into the terminal input buffer.
: QUERY ( -- )  TIB @ 80 EXPECT  0 >IN ! ;

( Digits )
\ Gives the value of a character as a digit in a base, if it is one.
: DIGIT ( char base -- n true | false )
  SWAP '0' - DUP 9 > IF 7 - DUP 10 < IF DROP -1 THEN THEN
  DUP ROT U< IF 1 ELSE DROP 0 THEN ;
| : ACCUMULATE ( ud digit -- ud' )  SWAP BASE @ * ROT BASE @ U* D+ ;
\ Adds to d the digits from addr+1 on, and leaves the address of the first other character.
: CONVERT ( d addr -- d' addr' )
  BEGIN 1+ DUP >R C@ BASE @ DIGIT WHILE ACCUMULATE R> REPEAT R> ;

( Numbers: an optional minus, then digits. With a point among them it is a double number. )
| VARIABLE PLACES  ( after the point, or -1 )
| VARIABLE SEEN    ( bit 0: a digit; bit 1: a character that no number has )
| : NOTE ( bit -- )  SEEN @ OR SEEN ! ;
| : POINT? ( char -- flag )  '.' = ;
| : +CHARACTER ( ud char -- ud' )
  DUP POINT? IF DROP 0 PLACES ! EXIT THEN
  BASE @ DIGIT IF ACCUMULATE  1 NOTE  PLACES @ 0< 0= PLACES +! ELSE 2 NOTE THEN ;
| : NEXT-CHARACTER ( addr n -- addr' n' char )  1- SWAP COUNT ROT SWAP ;
| : DIGITS? ( addr n -- d flag )
  -1 PLACES !  0 SEEN !  OVER C@ '-' = DUP >R IF NEXT-CHARACTER DROP THEN  0 0 2SWAP
  BEGIN DUP 0> WHILE NEXT-CHARACTER ROT ROT >R >R +CHARACTER R> R> REPEAT 2DROP
  R> IF DNEGATE THEN  SEEN @ 1 = ;
| : NUMBER? ( addr -- d flag )  COUNT DIGITS? ;
| : CAPITALS ( addr n -- )
  BEGIN DUP 0> WHILE OVER C@ 'a' - 26 U< IF OVER $20 TOGGLE THEN NEXT-CHARACTER DROP REPEAT 2DROP ;
| : ANY-DIGITS? ( addr n -- d flag )
  2DUP DIGITS? IF 2SWAP 2DROP 1 ELSE 2DROP 2DUP CAPITALS DIGITS? THEN ;

( Each word is tried as a name, then as a number, and then as both again in any case. )
( Only where all that fails is a later word or number supplied. )
| : COMPILES? ( nfa -- flag )  C@ $40 AND 0= STATE @ 0= 0= AND ;
| : AS-NAME ( nfa -- xt true | false )  DUP PFA CFA SWAP COMPILES? IF , 0 ELSE 1 THEN ;
| : AS-NUMBER ( -- n true | d true | false )
  HERE NUMBER? 0= IF 2DROP 0 EXIT THEN
  PLACES @ 0< IF DROP [COMPILE] LITERAL ELSE [COMPILE] DLITERAL THEN 1 ;
| : RESOLVE ( -- xt true | false )
  0 LOOKUP ?DUP IF AS-NAME EXIT THEN  AS-NUMBER IF 0 EXIT THEN
  1 LOOKUP ?DUP IF AS-NAME EXIT THEN
  HERE 1+ C@ ''' - IF HERE COUNT CAPITALS THEN  AS-NUMBER IF 0 EXIT THEN
  1 LATER DUP 0= 0 ?ERROR AS-NAME ;

( EXECUTE stands in INTERPRET itself, so that running EXIT ends the text )
\ Runs or compiles each word of the input stream, to its end.
: INTERPRET ( -- )  BEGIN (TOKEN) WHILE RESOLVE IF EXECUTE THEN REPEAT ;
\ Stops interpreting the screen or line. In a definition, returns from it.
ALIAS ;S EXIT  { ends-text }

( Starting over )
\ Empties the data stack.
: SP! ( -- )  S0 @ (SP!) ;
\ Empties the return stack.
: RP! ( -- )  R> R0 @ (RP!) >R ;
\ Abandons the running words and the rest of the line, and goes on with the next line.
: QUIT ( -- )  RP! [COMPILE] [  NEWEST LAST !  BEGIN (REFILL) ?DUP IF LOAD ELSE INTERPRET THEN AGAIN ;
\ Stops the program with an error.
: ABORT ( -- )  FAIL" aborted" ;
