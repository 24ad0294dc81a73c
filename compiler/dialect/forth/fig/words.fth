( fig-FORTH's own words. Nothing here depends on byte order, stack direction, branch form or base. )

( Its names for what the core has )
ALIAS EXIT ;S
ALIAS R R@
ALIAS U/ U/MOD
ALIAS IN >IN
\ Copies the top cell unless it is zero.
: -DUP ( n -- n n | 0 )  DUP IF DUP THEN ;
ALIAS MINUS NEGATE
ALIAS DMINUS DNEGATE
\ Changes the sign of n if the number above it is negative.
ALIAS +- ?NEGATE
\ Changes the sign of d if the number above it is negative.
ALIAS D+- ?DNEGATE
ALIAS ENDIF THEN
ALIAS VLIST WORDS

( The stack )
3 CONSTANT 3 ( -- 3 ) \ Three.
\ Discards the second cell.
: NIP ( a b -- b )  SWAP DROP ;
\ Copies the top cell to below the second.
: TUCK ( a b -- b a b )  SWAP OVER ;
\ Sends the top cell down to third place.
: -ROT ( a b c -- c a b )  ROT ROT ;
\ Does nothing, as the machine checks the stack at every step. INTERPRET runs it after each word.
: ?STACK ( -- )  SPARE ;

( Printing )
\ Puts a minus before the pictured number, if n is negative.
: SIGN ( n d -- d )  ROT SIGN ;
\ Prints an unsigned number in base sixteen, and a blank.
: X. ( u -- )  16 .IN-BASE ;
\ Prints the lowest two digits of a number's low byte.
: 2.R ( n -- )  $FF AND 0 <# # # #> TYPE ;
\ Prints the lowest four digits of an unsigned number.
: 4.R ( u -- )  0 <# # # # # #> TYPE ;

( Defining words )
\ Defines a word whose code field holds code.
: !CODE ( code -- )  DEFINE ;  { defines }
\ Defines a smudged word, whose machine code is whatever is laid down next.
: CREATE ( -- )  0 DEFINE  HERE HERE CFA !  SMUDGE ;  { defines }
\ Defines a word that leaves the address of a new cell, which holds n.
: VARIABLE ( n -- )  CODE-OF (VARIABLE) DEFINE , ;  { defines-variable takes-value }
\ Defines a word with a first cell for DOES> to fill.
: <BUILDS ( -- )  CODE-OF (CONSTANT) DEFINE 0 , ;  { defines }
\ Makes the newest word run the rest of this definition, on the address after its first cell.
: DOES> ( -- )  NEWEST PFA  R> OVER !  CODE-OF (BUILDS) SWAP CFA ! ;  { starts-child }

INCLUDE fig/errors.fth
INCLUDE fig/interpreter.fth
INCLUDE fig/restart.fth
