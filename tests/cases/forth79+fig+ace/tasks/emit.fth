( EMIT prints, and then gives up the turn. The program goes on until its last task returns. )
DECIMAL
: DIGITS  53 48 DO I EMIT LOOP CR ;
3 START DIGITS
: MAIN  3 RUN  68 65 DO I EMIT LOOP ;
