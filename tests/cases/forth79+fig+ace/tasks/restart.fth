( START rewinds a task that is running, and leaves it waiting for RUN )
DECIMAL
: COUNTS  0 BEGIN DUP . 1+ 1 TIC AGAIN ;
1 START COUNTS  1 RUN 3 TIC
1 START COUNTS  2 TIC  1 RUN 2 TIC  1 HALT
: MAIN  CR ;
