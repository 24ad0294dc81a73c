( H. leaves the base as it was )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
-2 H. 10 N CR
