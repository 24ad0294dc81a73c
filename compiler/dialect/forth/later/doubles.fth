( Double and mixed arithmetic )

ALIAS S>D S->D
\ Narrows a double number to a cell.
: D>S ( d -- n )  DROP ;
ALIAS UM* U*
ALIAS UM/MOD U/MOD
ALIAS MU/MOD M/MOD
ALIAS SM/REM M/
\ Divides a double number by a cell, rounding down. The remainder has the sign of n.
: FM/MOD ( d n -- rem quot )
  DUP >R M/  OVER DUP 0<> SWAP R@ XOR 0< AND IF 1- SWAP R@ + SWAP THEN  R> DROP ;
\ Adds a cell to a double number.
: M+ ( d n -- d' )  S->D D+ ;
| : TRIPLE* ( ud u -- low middle high )  TUCK U* >R >R U* 0 R> R> D+ ;
| : TRIPLE/ ( low middle high u -- rem ud )  DUP >R M/MOD DROP -ROT R> U/MOD ROT ;
\ Scales a double number by n over m, through a 48-bit product. It rounds as / does.
: M*/ ( d n m -- d' )
  2DUP XOR 4 PICK XOR >R  ABS >R ABS >R DABS  R> TRIPLE* R> TRIPLE/
  R> 0< IF DNEGATE ROT IF -1 2 / M+ THEN ELSE ROT DROP THEN ;
\ Doubles a double number.
: D2* ( d -- d' )  2DUP D+ ;
\ Halves a double number, rounding down.
: D2/ ( d -- d' )  DUP 15 LSHIFT ROT 1 RSHIFT OR SWAP 2/ ;
\ True if a double number is negative.
: D0< ( d -- flag )  NIP 0< ;
\ True if d1 is greater than d2, as signed numbers.
: D> ( d1 d2 -- flag )  2SWAP D< ;
\ Compiles d as two literals.
ALIAS 2LITERAL DLITERAL

\ Prints an unsigned double number at the right of a field.
: UD.R ( ud width -- )  >R <# #S #> R> .RIGHT ;
\ Prints an unsigned double number and a blank.
: UD. ( ud -- )  0 UD.R SPACE ;

( MVP-FORTH's names )
\ Reads the double number at addr.
: D@ ( addr -- d )  OWN 2@ ;
\ Writes a double number at addr.
: D! ( d addr -- )  OWN 2! ;
ALIAS DDUP 2DUP
ALIAS DDROP 2DROP
ALIAS DSWAP 2SWAP
ALIAS DOVER 2OVER
ALIAS DROT 2ROT
ALIAS DCONSTANT 2CONSTANT
