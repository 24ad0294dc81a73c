( Messages are built in, and errors can be caught )
: SHOW  0 MESSAGE 9 MESSAGE 1D MESSAGE 40 MESSAGE  0 WARNING !  11 MESSAGE CR ;
: CAUGHT ." caught " HERE COUNT TYPE CR SP! QUIT ;
: MAIN 5 ERROR ." not reached" ;
SHOW  ' CAUGHT CFA ' (ABORT) !  -1 WARNING !
1 NOWHERE 2 .
?LOADING 3 .
ENDIF
