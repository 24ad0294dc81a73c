( F83's other everyday words )

\ Does nothing: this is a FORTH-83 system.
: FORTH-83 ( -- ) ;
\ Flips every bit, which turns a true or a false flag round.
: NOT ( a -- b )  INVERT ;
\ True if n is at least low, and less than high, as signed numbers.
: WITHIN ( n low high -- flag )  1- BETWEEN ;
\ Multiplies by eight.
: 8* ( n -- n' )  3 LSHIFT ;
\ Multiplies two signed cells into a double number.
ALIAS *D M*
\ Multiplies two unsigned cells into a double number.
ALIAS U*D U*
ALIAS M/MOD FM/MOD
\ Changes the sign of d if n is negative.
ALIAS ?DNEGATE ?DNEGATE
\ Sets in the byte at addr the bits of the mask.
: CSET ( mask addr -- )  TUCK C@ OR SWAP C! ;
\ Clears in the byte at addr the bits of the mask.
: CRESET ( mask addr -- )  TUCK C@ SWAP NOT AND SWAP C! ;
\ Flips in the byte at addr the bits of the mask.
: CTOGGLE ( mask addr -- )  SWAP TOGGLE ;
\ Leaves the first address from addr on that can hold a cell. On this machine every address can.
: EVEN ( addr -- addr ) ;
\ Moves HERE on to an address that can hold a cell.
: ALIGN ( -- )  HERE EVEN HERE - ALLOT ;

( The stacks' pointers )
6 USER SP0 ( -- addr ) \ Holds the data stack's pointer when it is empty.
8 USER RP0 ( -- addr ) \ Holds the return stack's pointer when it is empty.
ALIAS SP! (SP!)
ALIAS RP! (RP!)

( Numbers as strings )
\ Leaves the text of a double number.
ALIAS (D.) (D.)
\ Leaves the text of an unsigned double number.
: (UD.) ( ud -- addr n )  <# #S #> ;
\ Leaves the text of a number.
: (.) ( n -- addr n' )  S>D (D.) ;
\ Leaves the text of an unsigned number.
: (U.) ( u -- addr n )  0 (UD.) ;

( The terminal )
8 CONSTANT BS ( -- char ) \ The code of a backspace.
7 CONSTANT BELL ( -- char ) \ The code that rings the bell.
\ Prints n backspaces.
: BACKSPACES ( n -- )  0 MAX 0 ?DO BS EMIT LOOP ;
\ Prints a string, from a copy at PAD.
: >TYPE ( addr n -- )  TUCK PAD SWAP SLIDE  PAD SWAP TYPE ;  { pairs }
VARIABLE LMARGIN ( -- addr ) \ Holds the blanks with which ?LINE starts a line.
VARIABLE RMARGIN ( -- addr ) \ Holds the column beyond which ?LINE starts a new one.
70 RMARGIN !
\ Starts a new line, unless n more characters fit on this one.
: ?LINE ( n -- )  #OUT @ + RMARGIN @ > IF CR LMARGIN @ SPACES THEN ;
\ Starts a new line if this one is full.
: ?CR ( -- )  0 ?LINE ;
\ Moves the cursor of an ANSI terminal. The top left corner is 0 0.
: (AT) ( column row -- )  2DUP AT-XY  #LINE ! #OUT ! ;
\ Does the same. It is deferred.
: AT ( column row -- )  (AT) ;
\ Clears the screen. It is deferred.
: DARK ( -- )  PAGE ;
