( Flags, comparisons and bits. A true flag is what the dialect's own comparisons leave. )

0 0= CONSTANT TRUE ( -- flag ) \ The flag that a true comparison leaves.
0 CONSTANT FALSE ( -- flag ) \ Zero.
\ Makes the cell at addr true.
: ON ( addr -- )  TRUE SWAP OWN ! ;
\ Makes the cell at addr false.
: OFF ( addr -- )  FALSE SWAP OWN ! ;

ALIAS <> <>
\ True unless a is greater than b.
: <= ( a b -- flag )  > 0= ;
\ True unless a is less than b.
: >= ( a b -- flag )  < 0= ;
\ True if n is not zero.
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
\ True if n is at least low, and short of high. The range may be signed or unsigned.
: WITHIN ( n low high -- flag )  OVER - >R - R> U< ;
\ True if n is at least low, and at most high.
: BETWEEN ( n low high -- flag )  >R OVER > SWAP R> > OR 0= ;
\ Leaves the greater of two unsigned numbers.
: UMAX ( a b -- c )  2DUP U< IF SWAP THEN DROP ;
\ Leaves the lesser of two unsigned numbers.
: UMIN ( a b -- c )  2DUP U> IF SWAP THEN DROP ;
\ Changes the sign of n if the number above it is negative.
ALIAS ?NEGATE ?NEGATE

\ Flips every bit. To turn a flag round, use 0=.
: INVERT ( a -- b )  -1 XOR ;
PRIMITIVES LSHIFT RSHIFT
\ Halves an unsigned number.
: U2/ ( u -- u' )  1 RSHIFT ;
\ Exchanges the two bytes of a cell.
: FLIP ( a -- b )  DUP 8 LSHIFT SWAP 8 RSHIFT OR ;
