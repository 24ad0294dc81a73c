( With a return in its second cell, EMIT is the program's word alone )
0 VARIABLE KEPT 20 ALLOT  0 VARIABLE #KEPT
: KEEP ( char -- ) KEPT #KEPT @ + C!  1 #KEPT +! ;
' EMIT @ ' EMIT 2+ @
' KEEP CFA ' EMIT !  ' ;S CFA ' EMIT 2+ !  0 OUT !  ." total" -42 .  OUT @ ROT ROT
' EMIT 2+ ! ' EMIT !
: MAIN . KEPT #KEPT @ TYPE ;
