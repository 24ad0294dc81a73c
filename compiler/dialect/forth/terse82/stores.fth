( The later words for memory, logic and bits )

INCLUDE terse/stores.fth
\ Writes a byte to addr whatever the protection, and then does PROT.
: UB! ( n addr -- )  C! PROT ;
\ Writes n to the cell at addr.
: S! ( addr n -- )  SWAP ! ;
\ Writes the low 8 bits of n to the byte at addr.
: SB! ( addr n -- )  SWAP B! ;
\ Subtracts n from the cell at addr.
: -! ( n addr -- )  SWAP NEGATE SWAP +! ;
\ Adds n to the byte at addr.
: +B! ( n addr -- )  DUP C@ ROT + SB! ;
\ Adds one to the byte at addr.
: 1+B! ( addr -- )  1 SWAP +B! ;
\ Subtracts one from the byte at addr.
: 1-B! ( addr -- )  -1 SWAP +B! ;
\ Writes 0 to the byte at addr.
: BZERO ( addr -- )  0 SB! ;
\ Writes 1 to the byte at addr.
: BONE ( addr -- )  1 SB! ;
\ Writes 1 to the cell at addr.
: ONE ( addr -- )  1 S! ;

( Comparisons and shifts )
\ True unless n is zero.
: 0<> ( n -- flag )  0= 0= ;
\ True unless n is greater than zero.
: 0<= ( n -- flag )  0> 0= ;
\ True unless n is negative.
: 0>= ( n -- flag )  0< 0= ;
\ True if a is greater than b, as unsigned numbers.
: U> ( a b -- flag )  SWAP U< ;
\ True unless a is greater than b, as unsigned numbers.
: U<= ( a b -- flag )  U> 0= ;
\ True unless a is less than b, as unsigned numbers.
: U>= ( a b -- flag )  U< 0= ;
ALIAS <-L LSHIFT
ALIAS ->L RSHIFT

( Arrays of bits )
\ Leaves the mask and the address of bit k, counting from the lowest at addr.
: BIT-CALC ( k addr -- mask addr' )  OVER 3 RSHIFT +  1 ROT 7 AND LSHIFT SWAP ;
\ Leaves bit k in its place in its byte.
: BIT@ ( k addr -- masked )  BIT-CALC C@ AND ;
\ Sets bit k if the flag is true, and clears it otherwise.
: BIT! ( flag k addr -- )  BIT-CALC >R  DUP R@ C@ OR  ROT IF NIP ELSE XOR THEN  R> B! ;
