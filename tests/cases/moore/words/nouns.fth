( Addresses count cells )
7 CONSTANT SEVEN   5 INTEGER X   1 INTEGER XY 2 , 3 ,   9 X SET NINE
0 INTEGER PAIR 1 DP +!
: MAIN SEVEN . X ? 6 X ! X @ . 2 X +! X ? NINE X ? CR
  XY ? XY 1 + ? XY 2 + ? XY X - . ' X X = . ' SEVEN ? CR
  70000. PAIR 2! PAIR ? PAIR 1 + ? PAIR 2@ D. CR
  1 20000 ! 2 20001 ! 20000 ? 20001 ? CR ;
