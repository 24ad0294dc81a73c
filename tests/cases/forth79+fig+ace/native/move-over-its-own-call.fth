( A CMOVE that replaces the very cell that called it runs once, and its successor the next time )
DECIMAL
: NONE ( from to n -- )  2DROP DROP ." none " ;
: ONCE ( -- )  ' NONE 2 - 30000 !  30000 30002 @ 2 [ HERE 30002 ! ] CMOVE ." done " ;
: MAIN  KEY DROP  ONCE ONCE DEPTH . CR ;
