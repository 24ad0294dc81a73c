( WARM and COLD go back to base sixteen, and COLD forgets the program but not the RAM disk )
: LOST ;  41 1 BLOCK C!  1 2 DECIMAL WARM 9 .
DEPTH .  BASE @ DECIMAL .  TASK LOST  ORIGIN 0 +ORIGIN = .  HERE 32 +ORIGIN @ = . CR
COLD 9 .
-FIND LOST .  1 BLOCK C@ .  HERE 20 +ORIGIN @ = .  FENCE @ HERE U< . CR
: MAIN ;
