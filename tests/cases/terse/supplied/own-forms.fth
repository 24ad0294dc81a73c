( Supplied words print and define as TERSE's own do )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
7 HERE 40 + B!  HERE 40 + C? CR
1 2 2VARIABLE WIDE  WIDE 2@ N N  3 ' N EXECUTE CR
