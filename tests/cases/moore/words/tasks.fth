( TASK stands for START, which three characters cannot tell from STATE )
0 INTEGER TURNS
: WORK 3 0 DO TASK# TURNS +! PAUSE LOOP ;
: MAIN 2 RUN 2 TIC TURNS ? CR ;
2 TASK WORK
