( A fault names its task )
DECIMAL
: RATIO  100 SWAP / ;
: BROKEN  0 RATIO ;
3 START BROKEN
: MAIN  3 RUN ;
