( Between DI and EI no other task has a turn. A task that ends gives up its DI. )
DECIMAL
: DOTS  3 0 DO 46 EMIT LOOP ;
: SELFISH  DI 88 EMIT 1 TIC 89 EMIT ;
1 START DOTS  2 START SELFISH
: MAIN  1 RUN DI 65 EMIT PAUSE 1 TIC 66 EMIT EI 1 TIC  2 RUN 1 RUN 5 TIC CR ;
