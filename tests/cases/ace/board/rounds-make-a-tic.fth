( With no timer, a tic is 128 rounds, and DI does not stop the count )
0 VARIABLE N  : T BEGIN 1 N +! PAUSE AGAIN ;  1 START T
: MAIN DI 1 RUN 1 TIC  0 N ! 2 TIC  1 HALT N ? CR ;
