( CMOVE, FILL and TYPE see the stack cells that native code holds in registers )
DECIMAL
: READ ( n -- )  1+ SP@ 30000 2 CMOVE DROP  30000 @ . ;
: WRITE ( n -- )  SP@ 2 1 FILL . ;
: SHOW ( n -- )  257 * SP@ 2 TYPE DROP ;
: MAIN  41 READ  5 WRITE  65 SHOW CR ;
