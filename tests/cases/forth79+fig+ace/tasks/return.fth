( A task that returns halts, and RUN starts its word again, on empty stacks )
DECIMAL
: ONCE  DEPTH . 1 2 3 ;
1 START ONCE
: MAIN  1 RUN 1 TIC  1 TIC  1 RUN 1 TIC CR ;
