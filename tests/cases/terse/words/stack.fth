( The two stacks )
2 FLD !  \ narrow fields
: EARLY 1 . ;S 2 . ;   : SOON 3 . EXIT 4 . ;
: SUM ( n -- sum ) DUP IF DUP 1- RECURSE + THEN ;
: MAIN 1 2 DUP . . . 1 2 DROP . 1 2 SWAP . . 1 2 OVER . . . CR
  1 2 3 ROT . . . 1 2 2DUP . . . . 1 2 3 2DROP . CR
  1 2 3 4 2SWAP . . . . 7 8 9 3 PICK . 1 PICK . . . . CR
  0 -DUP . 5 -DUP . . 1 2 >R . R> . 1 2 SP@ 2+ @ . . . CR
  EARLY SOON 3 SUM . CR 4 5 .S CR BYE 6 . ;
