( Tics are counted although one task never waits )
DECIMAL
HERE 0 , CONSTANT DONE
: LATER  3 TIC 1 DONE ! ;
1 START LATER
: MAIN  1 RUN BEGIN PAUSE DONE @ UNTIL ." done" CR ;
