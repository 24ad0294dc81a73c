( Numbers with a prefix, in any base )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
$FF N $-10 N -$a N %101 N 0x1F N 'A' N  HEX #10 DECIMAL N CR
: KEPT $100 'z' ;  KEPT N N CR
