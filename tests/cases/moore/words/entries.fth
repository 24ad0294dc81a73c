( A thread holds the entries of its words, to be read, changed and compiled )
: ONE 1 . ;  : TWO 2 . ;  : BOTH ONE 300 . ." ab" TWO ;
' BOTH @ ' ONE = .  ' BOTH 2 + @ .  ' BOTH 8 + @ ' TWO = . CR
' TWO ' BOTH !  7 ' BOTH 2 + !  BOTH CR
: AGAIN IMMEDIATE LAST @ , ;
: DOWN DUP . DUP IF 1 - AGAIN THEN ;  2 DOWN DROP CR
: REPEAT IMMEDIATE HERE 1 - @ , ;
: FOURFOLD 2* REPEAT ;  3 FOURFOLD . CR
' BOTH 1 + @ CONSTANT LITERAL  : NINE IMMEDIATE LITERAL , 9 , ;
: SQUARE NINE NINE * ;  SQUARE . CR
FORGET TWO  5 INTEGER A 6 , 7 , 8 , 9 ,  A ? A 1 + ? A 2 + ? A 4 + ? CR
