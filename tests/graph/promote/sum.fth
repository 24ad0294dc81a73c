( SUM is loaded before the loop, and stored after it )
VARIABLE SUM
: F ( n -- )  0 DO SUM @ 3 * I + SUM ! LOOP ;
