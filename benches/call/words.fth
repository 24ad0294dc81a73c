( Small words, whose cost is mostly that of a call from C )
: ADD ( a b -- sum )  + ;
VARIABLE TOTAL
: TALLY ( n -- total )  TOTAL +!  TOTAL @ ;
: QUOTIENT ( a b -- q )  / ;
: DOT ( n -- n )  46 EMIT ;
