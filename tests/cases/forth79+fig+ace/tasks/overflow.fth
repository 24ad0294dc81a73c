( A task cannot outgrow its own stacks )
DECIMAL
: GREEDY  BEGIN 1 AGAIN ;
2 START GREEDY
: MAIN  2 RUN 1 TIC ;
