( Where ACE1802FORTH adds to fig-FORTH, or departs from it )

\ Copies u bytes, whether or not the two areas overlap.
: CMOVE ( from to u -- )  >R 2DUP SWAP - R@ U< IF R> <CMOVE ELSE R> CMOVE THEN ;
\ Prints the stack in base sixteen, the top cell first, and leaves it there.
: .S ( -- )  ."  [ -- "  0 BEGIN 1+ DUP DEPTH 1- < WHILE DUP 1+ PICK X. REPEAT DROP  ."  ]" ;
#DISPLAY CONSTANT LEDS ( -- addr ) \ The address of a buffer of 20 characters, whose first six are displayed.

( The keyboard )
VARIABLE CAPS ( -- addr ) \ Holds true if KEY and EXPECT are to turn letters into capitals.
| : LOCKED ( char -- char' )  DUP 'a' - 26 U< CAPS @ 0 <> AND IF $20 - THEN ;
\ Waits for a character from the keyboard.
: KEY ( -- char )  KEY LOCKED ;
\ Reads a line of at most n characters to addr, and ends it with two nulls.
: EXPECT ( addr n -- )
  2DUP EXPECT  0> CAPS @ 0 <> AND IF BEGIN DUP C@ WHILE DUP C@ LOCKED OVER C! 1+ REPEAT THEN DROP ;
\ Reads a line from the keyboard into the terminal input buffer.
: QUERY ( -- )  TIB @ 80 EXPECT  0 IN ! ;

( The assembler has no need of END-CODE: NEXT always ends the word )
| : FINISH ( -- )  ?RESOLVED REVEAL ;
\ Starts a word in machine code, with the name that comes next, and selects base sixteen.
: CODE ( -- )  CODE HEX ;
