( Each comparison gets a branch )
VARIABLE SUM
: F ( a b -- )  0< SWAP 9 > AND IF 1 SUM ! THEN ;
