( The pass uses I + 1 before it has finished with I )
: F ( n limit -- n )  0 DO I 1+ / I + LOOP ;
