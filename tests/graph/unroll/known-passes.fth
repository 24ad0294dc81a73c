( The number of passes is known, so only one copy keeps the test )
: F ( n -- n )  1000 0 DO DUP * I XOR DUP * I + DUP * I - DUP * I OR DUP * I + DUP * I + LOOP ;
