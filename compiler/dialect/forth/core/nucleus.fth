( The nucleus: what threads are made of, the stacks and memory )

( Threads )
PRIMITIVES LIT BRANCH 0BRANCH (DO) (LOOP) (+LOOP) EXIT EXECUTE LEAVE BYE

| : SPARE ( -- ) ;  ( keeps a cell of a thread free for a program's patch )

( Numbers that are worth a name: two bytes in a thread, not four )
0 CONSTANT 0 ( -- 0 ) \ Zero.
1 CONSTANT 1 ( -- 1 ) \ One.
2 CONSTANT 2 ( -- 2 ) \ Two.
32 CONSTANT BL ( -- char ) \ The code of a blank.

( The stacks )
PRIMITIVES DUP DROP SWAP OVER ROT 2DUP 2DROP PICK ROLL DEPTH SP@ RP@ >R R> R@ J
ABOUT 2DUP 2DROP { pairs }
\ Leaves the index of the innermost loop.
ALIAS I R@
\ Copies the top cell unless it is zero.
: ?DUP ( n -- n n | 0 )  DUP IF DUP THEN ;
\ Exchanges the top two pairs of cells.
: 2SWAP ( d1 d2 -- d2 d1 )  ROT >R ROT R> ;
| : NIP ( a b -- b )  SWAP DROP ;

( Sums, logic and comparisons )
PRIMITIVES + - * 1+ 1- 2* 2/ AND OR XOR = < > U< 0= 0<
\ Adds two.
: 2+ ( a -- b )  2 + ;
\ Subtracts two.
: 2- ( a -- b )  2 - ;
\ Changes the sign.
: NEGATE ( n -- -n )  0 SWAP - ;
\ True if n is greater than zero.
: 0> ( n -- flag )  0 > ;
\ Turns a flag round.
ALIAS NOT 0=
\ Leaves the greater of two signed numbers.
: MAX ( a b -- c )  2DUP < IF SWAP THEN DROP ;
\ Leaves the lesser of two signed numbers.
: MIN ( a b -- c )  2DUP > IF SWAP THEN DROP ;

( Memory )
PRIMITIVES @ ! +! C@ C!
ABOUT ! { after-two-numbers }
| ALIAS (FILL) FILL
\ Writes a byte to n addresses from addr up, or to none if n is negative.
: FILL ( addr n byte -- )  SWAP 0 MAX SWAP (FILL) ;
PRIMITIVES CMOVE
ABOUT CMOVE { pairs }
\ Writes n zeros from addr up.
: ERASE ( addr n -- )  0 FILL ;
\ Writes n blanks from addr up.
: BLANKS ( addr n -- )  BL FILL ;
\ Flips the bits of the byte at addr that are set in the mask.
: TOGGLE ( addr mask -- )  OVER C@ XOR SWAP C! ;
\ Unpacks a counted string.
: COUNT ( addr -- addr+1 n )  DUP 1+ SWAP C@ ;  { pairs }
| : BOUNDS ( addr n -- end start )  OVER + SWAP ;
\ Shortens a string by the blanks at its end.
: -TRAILING ( addr n -- addr n' )
  BEGIN DUP 0> IF 2DUP + 1- C@ BL = ELSE 0 THEN WHILE 1- REPEAT ;  { pairs }
