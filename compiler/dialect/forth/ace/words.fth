( Where ACE1802FORTH adds to fig-FORTH, or departs from it )

\ Copies u bytes, whether or not the two areas overlap.
: CMOVE ( from to u -- )  >R 2DUP SWAP - R@ U< IF R> <CMOVE ELSE R> CMOVE THEN ;
\ Prints the stack in base sixteen, the top cell first, and leaves it there.
: .S ( -- )
  ."  [ -- "  DEPTH 0= IF ." empty stack" THEN
  0 BEGIN 1+ DUP DEPTH 1- < WHILE DUP 1+ PICK X. REPEAT DROP  ."  ]" ;
\ Defines a word whose code field holds code, and whose parameter field starts with n.
: !CODE ( n code -- )  DEFINE , ;  { defines }
#DISPLAY CONSTANT LEDS ( -- addr ) \ The address of a buffer of 20 characters, whose first six are displayed.
| : FIRST-LEDS ( -- )  LEDS 20 BLANKS  '"' (QUOTE) HERE COUNT LEDS SWAP CMOVE ;
FIRST-LEDS ACE 1802 Forth"

( The keyboard )
( CAPS lies where fig-FORTH has FENCE, so no offset of fig-FORTH's names its place )
0 USER CAPS ( -- addr ) \ Holds true if KEY is to make capitals or, on the card, to drop control characters.
16 ' CAPS 2+ !
| ALIAS ANY-KEY KEY
\ Waits for a character from the keyboard.
: KEY ( -- char )  BEGIN ANY-KEY FILTERED DUP 0< WHILE DROP REPEAT ;
| : TYPED ( start end char -- start end' )
  DUP 14 +ORIGIN @ = IF DROP 2DUP <> - EXIT THEN  FILTERED DUP 0< IF DROP ELSE OVER C! 1+ THEN ;
| : EDITED ( start end -- start end' null )  DUP BEGIN DUP C@ WHILE >R R@ C@ TYPED R> 1+ REPEAT ;
( What a backspace takes away makes room for more of the line )
\ Reads a line of at most n characters to addr, and ends it with two nulls. Backspace rubs one out.
: EXPECT ( addr n -- )
  0 MAX OVER + >R DUP
  BEGIN DUP R@ <> IF DUP R@ OVER - EXPECT EDITED ELSE DUP THEN
    2DUP <> DUP IF 0 4 PICK ! THEN  SWAP R@ = AND 0= UNTIL  R> DROP 2DROP ;
\ Reads a line from the keyboard into the terminal input buffer.
: QUERY ( -- )  TIB @ 80 EXPECT  0 IN ! ;

( The assembler has no need of END-CODE: NEXT always ends the word )
| : FINISH ( -- )  ?RESOLVED REVEAL ;
\ Starts a word in machine code, with the name that comes next, and selects base sixteen.
: CODE ( -- )  CODE HEX ;
