( Powers, more ways to print numbers, and loops that count without a sign )

\ Raises a to the power n, keeping the low 16 bits.
: ** ( a n -- b )
  DUP 0< IF NEGATE 1 ROT / SWAP THEN
  1 SWAP BEGIN DUP WHILE  DUP >R 1 AND IF OVER * THEN  SWAP DUP * SWAP  R> 1 RSHIFT REPEAT DROP NIP ;

( Printing )
\ Prints an unsigned number in base sixteen, and a blank.
: H. ( u -- )  16 .IN-BASE ;
\ Prints an unsigned number in base eight, and a blank.
: O. ( u -- )  8 .IN-BASE ;
| : FRACTION ( ud -- ud' )
  DPL @ 0< IF EXIT THEN  DPL @ BEGIN DUP WHILE >R # R> 1- REPEAT DROP '.' HOLD ;
\ Prints a double number at the right of a field, with DPL places after a point unless DPL is negative.
: D.R ( d width -- )  >R DUP >R DABS <# FRACTION #S R> SIGN #> R> .RIGHT ;
\ Prints a double number as D.R does in a field FLD wide, and a blank.
: D. ( d -- )  FLD @ D.R SPACE ;

( A step that wraps round the 16 bits has passed any limit )
| : (/LOOP) ( u index limit -- index' done )  >R OVER + DUP ROT U<  R> 3 PICK U< OR ;
| : (\LOOP) ( u index limit -- index' done )  >R 2DUP SWAP - SWAP ROT U<  R> 3 PICK U< 0= OR ;
| : STEPPED ( addr 3 xt -- )
  >R 3 PAIRED  COMPILE R> COMPILE R@ R> , COMPILE SWAP COMPILE >R
  COMPILE 0BRANCH DUP BACK  COMPILE R> COMPILE R> COMPILE 2DROP  SKIPPED ;
\ Adds u to the index, and goes round again unless it exceeds the limit, both without a sign.
: /LOOP ( u -- )  ['] (/LOOP) STEPPED ; IMMEDIATE
\ Subtracts u from the index, and goes round again if it exceeds the limit, both without a sign.
: \LOOP ( u -- )  ['] (\LOOP) STEPPED ; IMMEDIATE
