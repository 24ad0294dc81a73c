( Arithmetic and logic beyond the core's, and numbers in fields )

\ Changes the sign.
ALIAS MINUS NEGATE
\ Copies the top cell unless it is zero.
ALIAS -DUP ?DUP
\ True unless a is greater than b.
: <= ( a b -- flag )  > 0= ;
\ True unless a is less than b.
: >= ( a b -- flag )  < 0= ;
\ Exchanges a cell's two bytes.
ALIAS SWAB ><

( Printing )
\ Prints a number at the right of FLD columns, with no blank after it.
: . ( n -- )  FLD @ .R ;
\ Prints the number at addr.
: ? ( addr -- )  @ . ;
\ Prints a blank, and then an unsigned hex number at the right of FLD columns.
: H. ( u -- )  SPACE  16 IN-BASE FLD @ .RIGHT ;
\ Leaves at HERE, as a counted string, what . would print in a field of at most 64.
: BTA ( n -- )
  S->D (D.) NIP  FLD @ 64 MIN SWAP -  BEGIN DUP 0> WHILE BL HOLD 1- REPEAT
  0 #>  DUP HERE C!  HERE 1+ SWAP CMOVE ;
\ Prints n cells from addr in the current base, eight to a line after their address.
: DUMP ( addr n -- )
  BEGIN DUP 0> WHILE
    OVER 6 U.R  DUP 8 MIN 0 DO SPACE OVER I 2* + @ 6 .R LOOP CR  SWAP 16 + SWAP 8 -
  REPEAT 2DROP ;
