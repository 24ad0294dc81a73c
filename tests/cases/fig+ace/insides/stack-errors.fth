( The machine's faults reach a program that catches errors, under their numbers )
DECIMAL
: CAUGHT ( n -- ) ." error " . CR SP! QUIT ;
: SHORT 1 + + ;  : FLOOD BEGIN 1 AGAIN ;
' CAUGHT CFA ' (ABORT) !  -1 WARNING !
DROP ." not reached"
5 SHORT
FLOOD
30000 ALLOT 30000 ALLOT
0 WARNING !  ' CAUGHT CFA ' ERROR !
SWAP
NO-SUCH-WORD
