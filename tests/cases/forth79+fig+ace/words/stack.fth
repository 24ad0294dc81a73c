( The stack words. Each line prints the top cell first )
DECIMAL
: COPIES 1 DUP . .  1 2 OVER . . .  1 2 2DUP . . . . CR ;
: MOVES 1 2 SWAP . .  1 2 3 ROT . . . CR ;
: DROPS 1 2 DROP .  1 2 3 2DROP . CR ;
: MAYBE 7 0 ?DUP . .  -32768 ?DUP . . CR ;
: PICKS 10 20 30  1 PICK .  2 PICK .  3 PICK .  . . . CR ;
: ROLLS 1 2 3 4  1 ROLL 4 ROLL . . . .  1 2 3  3 ROLL . . . CR ;
: DEPTHS DEPTH .  5 6 DEPTH . 2DROP CR ;
: RETURNS 1 2 >R >R R@ . R> . R> . CR ;
: POINTER 11 22 SP@ @ . 2DROP CR ;
: MAIN COPIES MOVES DROPS MAYBE PICKS ROLLS DEPTHS RETURNS POINTER ;
