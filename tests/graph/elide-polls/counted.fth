( polls ) ( The loop must end within 32767 passes, and pays for them then )
: F ( a n -- a )  0 DO I + LOOP ;
