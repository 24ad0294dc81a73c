( One division of 32 bits gives both )
: F ( a b -- rem quot )  /MOD ;
