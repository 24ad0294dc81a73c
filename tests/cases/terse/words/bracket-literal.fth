( LITERAL also compiles between brackets )
: MAIN [ 3 4 + 0 LITERAL 70000. LITERAL ] . . . CR ;
