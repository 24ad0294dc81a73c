( The two stacks )  \ as the appendix has them
: .3 . . . ;   : EARLY 1 . ;S 2 . ;   : SOON 3 . EXIT 4 . ;
: SUM DUP IF DUP 1 - RECURSE + THEN ;
: MAIN 1 2 3 DUP . .3 1 2 3 OVER . .3 1 2 3 DROP . . CR
  1 2 3 SWAP .3 1 2 3 ROT .3 1 2 2DUP .3 . 1 2 3 2DROP . CR
  1 2 >R . R> . EARLY SOON 4 SUM . CR 4 5 .S CR BYE 6 . ;
