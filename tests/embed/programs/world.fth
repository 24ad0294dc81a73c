." loading" CR
: GREET ( n -- n )  ." hello " DUP . ;
: ECHO ( -- )  BEGIN ?TERMINAL WHILE KEY EMIT REPEAT ;
: ONE-KEY ( -- char )  KEY ;
: PINS ( -- bits byte )  QON  66 4 OUTP  ?EF  3 INP ;
: MARK ( block -- old )  BLOCK DUP C@  88 ROT C!  UPDATE ;
: MIXED ( a b -- c )  SPLIT - ;
: APPLY ( n xt -- m )  EXECUTE ;
: FINISH ( -- )  BYE ;
VARIABLE BEATS
: HEART  BEGIN 1 BEATS +!  PAUSE AGAIN ;
: HOG  BEGIN AGAIN ;
: BROKEN  1 0 / ;
