( The text interpreter, and its parts )

2 USER #TIB ( -- addr ) \ Holds the length of the text in the terminal input buffer.
10 USER 'TIB ( -- addr ) \ Holds the address of the terminal input buffer.
VARIABLE SPAN ( -- addr ) \ Holds the number of characters that EXPECT has read.
VARIABLE WARNING ( -- addr ) \ Holds true if a program wants to hear of names that it defines again.
WARNING ON
\ Reads a line of at most n characters to addr, and notes its length in SPAN.
: EXPECT ( addr n -- )  ACCEPT SPAN ! ;  { pairs }
\ Reads a line from the keyboard into the terminal input buffer, and makes that the input stream.
: QUERY ( -- )  TIB @ 80 EXPECT  SPAN @ #TIB !  BLK OFF  >IN OFF ;
\ Leaves the line or the screen that is being interpreted.
: (SOURCE) ( -- addr n )  SOURCE ;
\ Does the same. It is deferred.
: SOURCE ( -- addr n )  (SOURCE) ;
\ Leaves the address of the terminal input buffer.
: TIB ( -- addr )  'TIB @ ;
\ Leaves the address at which WORD leaves its text.
: 'WORD ( -- addr )  HERE ;
\ Reads the next text between delimiters, as a counted string at HERE with a blank after it.
: WORD ( char -- addr )  (WORD) DROP HERE ;  { reads-delimited }
\ Skips delimiters, reads the text up to the next, and leaves it where it stands.
: PARSE-WORD ( char -- addr n )  >R UNREAD TUCK R@ SKIP NIP - >IN +!  R> PARSE ;  { reads-delimited pairs }
\ Skips a stack comment.
ALIAS (S (

( Names )
\ Turns a counted string into capitals, if CAPS holds true.
: ?UPPERCASE ( addr -- addr )  CAPS @ IF DUP COUNT UPPER THEN ;
\ Looks up a counted string. The flag is 1 for an immediate word, and -1 for another.
: FIND ( addr -- addr 0 | xt 1 | xt -1 )  DUP 0 SEEK DUP IF NIP KIND THEN ;
\ Looks up the next word.
: DEFINED ( -- addr 0 | xt 1 | xt -1 )  BL WORD ?UPPERCASE FIND ;  { reads-word }
\ If the flag is true, stops with the error that the word just read is undefined.
: ?MISSING ( flag -- )  0 ?ERROR ;
\ Stops with an error unless the stack holds n cells.
: ?ENOUGH ( n -- )  DEPTH 1- > 1 ?ERROR ;
\ Stops with an error if the stack has underflowed.
: ?STACK ( -- )  0 ?ENOUGH ;

( Numbers. Any of these among the digits makes a double number. )
| : POINT? ( char -- flag )  ',' - 4 U< ;
\ Gives the value of a character as a digit in a base, if it is one.
: DIGIT ( char base -- n true | char false )  OVER SWAP DIGIT IF NIP TRUE ELSE FALSE THEN ;
\ Converts a counted string, and notes in DPL its places after the last point, or -1.
: NUMBER? ( addr -- d flag )  NUMBER? 0<>  PLACES @ DPL ! ;
\ True if the last number had a point.
: DOUBLE? ( -- flag )  DPL @ 0>= ;
\ Converts a counted string, or stops with an error.
: (NUMBER) ( addr -- d )  NUMBER? 0= ?MISSING ;
\ Does the same for the text interpreter. It is deferred.
: NUMBER ( addr -- d )  (NUMBER) ;

| : LITERALS ( d -- | n | d )  DOUBLE? IF [COMPILE] DLITERAL ELSE DROP [COMPILE] LITERAL THEN ;
( The top bit of a header's first cell marks a word that is only for compiling )
| : AS-NAME ( nfa -- xt true | false )
  DUP HEADER-START @ 0< IF ?COMP THEN  KIND 0< STATE @ AND IF , FALSE ELSE TRUE THEN ;
| : RESOLVE ( -- xt true | false )
  NAMED ?DUP IF AS-NAME EXIT THEN
  ['] NUMBER >IS @ ['] (NUMBER) <> IF HERE NUMBER LITERALS FALSE EXIT THEN
  HERE NUMBER? IF LITERALS FALSE EXIT THEN  2DROP
  HERE 1+ @ DUP 8 RSHIFT '0' - 10 U< SWAP 255 AND '&' = AND IF '#' HERE 1+ C! THEN
  1 LATER DUP 0= ?MISSING AS-NAME ;

\ Interprets a screen.
: (LOAD) ( screen -- )  LOAD ;
\ Interprets a screen. It is deferred.
: LOAD ( screen -- )  (LOAD) ;  { loads after-number }
PRIMITIVES CAPACITY
