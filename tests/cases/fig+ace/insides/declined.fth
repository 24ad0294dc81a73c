( A handler that returns leaves the error to stop the program )
: NOTE ." seen " ;  ' NOTE CFA ' (ABORT) !  -1 WARNING !
DROP
