( In a task, SP! empties that task's stack, and QUIT ends the task )
DECIMAL
: LEAVES  1 2 3 SP! DEPTH . 4 5 QUIT 6 . ;
1 START LEAVES
: MAIN  7 8 1 RUN 9 0 DO PAUSE LOOP . . CR ;
