( A task gives up its turn at any depth of calls, and finds both stacks as it left them )
DECIMAL
: DOWN ( n -- sum )  DUP IF DUP >R 1- RECURSE R> + THEN PAUSE ;
: SUMS  4 1 DO TASK# I * DOWN LOOP + + ;
: WORK  SUMS TASK# 2 * TIC . ;
1 START WORK  2 START WORK  7 START WORK
: MAIN  11 22 7 RUN 2 RUN 1 RUN 20 TIC . . CR ;
