( Signs, division and double numbers )

( Signs )
| : ?NEGATE ( n sign -- n' )  0< IF NEGATE THEN ;
\ Drops a number's sign.
: ABS ( n -- u )  DUP ?NEGATE ;
\ Widens a signed number to a double one.
: S->D ( n -- d )  DUP 15 ARSHIFT ;

( Products and quotients. Division rounds toward zero. )
PRIMITIVES U* M* U/MOD M/ /MOD / MOD */
\ Divides the 32-bit product of a and b by c.
: */MOD ( a b c -- rem quot )  >R M* R> M/ ;
\ Divides an unsigned double number by a cell, with a double quotient.
: M/MOD ( ud u -- rem ud' )  >R 0 R@ U/MOD R> SWAP >R U/MOD R> ;

( Double numbers )
PRIMITIVES D+
\ Changes the sign of a double number.
: DNEGATE ( d -- -d )  -1 XOR SWAP -1 XOR SWAP 1 0 D+ ;
| : ?DNEGATE ( d sign -- d' )  0< IF DNEGATE THEN ;
\ Drops a double number's sign.
: DABS ( d -- ud )  DUP ?DNEGATE ;
