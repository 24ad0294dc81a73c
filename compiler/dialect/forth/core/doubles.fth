( Double numbers: on the stack the high cell is on top, and in memory it comes first )

( Pairs of cells )
\ Copies the second pair of cells to the top.
: 2OVER ( d1 d2 -- d1 d2 d1 )  >R >R 2DUP R> R> 2SWAP ;
\ Brings the third pair of cells to the top.
: 2ROT ( d1 d2 d3 -- d2 d3 d1 )  >R >R 2SWAP R> R> 2SWAP ;
\ Reads the double number at addr.
: 2@ ( addr -- d )  DUP 2+ @ SWAP @ ;
\ Writes a double number at addr.
: 2! ( d addr -- )  SWAP OVER ! 2+ ! ;
\ Defines a word that leaves the address of two new cells.
: 2VARIABLE ( -- )  CODE-OF (VARIABLE) DEFINE 0 , 0 , ;  { defines-variable }
\ Defines a word that leaves d.
: 2CONSTANT ( d -- )  CODE-OF (VARIABLE) DEFINE , , DOES> 2@ ;  { defines }

( Differences and comparisons )
\ Subtracts d2 from d1.
: D- ( d1 d2 -- d3 )  DNEGATE D+ ;
\ True if a double number is zero.
: D0= ( d -- flag )  OR 0= ;
\ True if two double numbers are equal.
: D= ( d1 d2 -- flag )  ROT = >R = R> AND ;
\ True if d1 is less than d2, as signed numbers.
: D< ( d1 d2 -- flag )  ROT 2DUP = IF 2DROP U< ELSE > NIP NIP THEN ;
\ True if ud1 is less than ud2, as unsigned numbers.
: DU< ( ud1 ud2 -- flag )  ROT 2DUP = IF 2DROP U< ELSE SWAP U< NIP NIP THEN ;
\ Leaves the greater of two signed double numbers.
: DMAX ( d1 d2 -- d3 )  2OVER 2OVER D< IF 2SWAP THEN 2DROP ;
\ Leaves the lesser of two signed double numbers.
: DMIN ( d1 d2 -- d3 )  2OVER 2OVER D< 0= IF 2SWAP THEN 2DROP ;
