( From here on a true flag has every bit set, and division rounds down, as since FORTH-83 )

ALIAS = MASK=  ALIAS < MASK<  ALIAS > MASK>  ALIAS U< MASKU<  ALIAS 0= MASK0=  ALIAS 0< MASK0<
\ True if n is greater than zero.
: 0> ( n -- flag )  0 > ;

ALIAS /MOD FLOOR/MOD  ALIAS / FLOOR/  ALIAS MOD FLOOR-MOD
PRIMITIVES FM/MOD
\ Divides the 32-bit product of a and b by c, rounding down.
: */MOD ( a b c -- rem quot )  >R M* R> FM/MOD ;
\ Scales a by b over c, through a 32-bit product, rounding down.
: */ ( a b c -- quot )  */MOD NIP ;
