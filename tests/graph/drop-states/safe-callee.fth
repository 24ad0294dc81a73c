( COLLATZ cannot deoptimise, so its caller need not say how to go on )
: COLLATZ  7 BEGIN DUP 1 > WHILE DUP 1 AND IF 3 * 1+ THEN 2/ REPEAT ;
: F ( a -- n )  COLLATZ + ;
