( Small words that most systems of the time had )

\ True if the two differ.
: <> ( a b -- flag )  = 0= ;
\ Adds one to the cell at addr.
: 1+! ( addr -- )  1 SWAP +! ;
\ Subtracts one from the cell at addr.
: 1-! ( addr -- )  -1 SWAP +! ;
\ Copies n cells, the lowest first, or none if n is negative.
: MOVE ( from to n -- )  0 MAX 2* CMOVE ;
\ Prints an unsigned number at the right of a field.
: U.R ( u width -- )  0 SWAP D.R ;
\ Reads and prints numbers in base eight.
: OCTAL ( -- )  8 BASE ! ;  { base 8 }
\ Leaves the code field of the word named next, or 0 if there is none.
: FIND ( -- xt | 0 )  BL (WORD) DROP NAMED DUP IF PFA CFA THEN ;  { reads-word }
\ Goes back to BEGIN unless the flag is true.
: END ( flag -- )  [COMPILE] UNTIL ; IMMEDIATE

( Each of these finds its own return address on top of the loops' cells )
\ In a word that a loop calls, leaves that loop's index. In the loop itself, leaves its limit.
: I' ( -- n )  R> R> R@ ROT ROT >R >R ;
\ Leaves the index of the second loop around the innermost one.
: K ( -- n )  R> R> R> J SWAP >R SWAP >R SWAP >R ;
