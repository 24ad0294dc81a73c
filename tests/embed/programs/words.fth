: GCD ( a b -- result )  BEGIN ?DUP WHILE SWAP OVER MOD REPEAT ;
: QUOTIENT ( a b -- q )  / ;
: FIB ( n -- f )  DUP 1 > IF DUP 1- RECURSE SWAP 2 - RECURSE + THEN ;
: RUNAWAY ( n -- n )  DUP IF 1+ RECURSE 1+ THEN ;
: SPIN ( n -- n )  BEGIN DUP WHILE REPEAT ;
: FOREVER ( -- )  BEGIN AGAIN ;
VARIABLE TOTAL  7 TOTAL !
: TALLY ( n -- total )  TOTAL +!  TOTAL @ ;
10 CONSTANT SCALE
: SCALED ( n -- m )  SCALE * ;
: POKE ( kept n addr -- kept )  ! ;
: REVERSED ( a b c d e f g h i j -- j i h g f e d c b a )
  SWAP 3 ROLL 4 ROLL 5 ROLL 6 ROLL 7 ROLL 8 ROLL 9 ROLL 10 ROLL ;
: POSITIVE ( n -- n )  DUP 0< IF ABORT THEN ;
: BUMP ( n -- last )  100 0 DO DUP I 2* 28000 + +! LOOP DROP  28198 @ ;
: ARRAY  CREATE 2* ALLOT  DOES> SWAP 2* + ;
4 ARRAY CELL ( index -- addr )
