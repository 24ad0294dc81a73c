( One product gives both the quotient and the remainder )
: F ( n -- rem quot )  255 AND 10 /MOD ;
