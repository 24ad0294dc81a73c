( Both sums are one value, so the test is decided and an arm goes )
: F ( n -- n )  DUP 2+ OVER 2+ = IF 1+ ELSE DUP * THEN ;
