( The double sum goes round the loop as one parameter )
: F ( n -- d )  0 0 ROT 0 DO I I U* D+ LOOP ;
