( No loop is left )
: F ( n -- n )  3 0 DO 5 * I + LOOP ;
