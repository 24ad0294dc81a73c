( TIC takes the low byte, and RUN and HALT the low three bits )
0 VARIABLE N  : T BEGIN 1 N +! 102 TIC AGAIN ;  1 START T
: MAIN 9 RUN 5 TIC 9 HALT N ? CR ;
