( FORGET keeps the word that it names, and that word's cells )
: X 1 ;  3 INTEGER ROW 2 DP +!  HERE
: X 2 ;  VOCABULARY V  V : Y 3 ;  FORTH : Z 4 ;
FORGET Z Z .  FORGET V X .  FORGET ROW X .  ROW ?  HERE = . CR
: MAIN ;
