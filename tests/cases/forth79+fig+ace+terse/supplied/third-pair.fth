( The third pair of cells )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
1 2 3 4 5 6 DROT N N N N N N CR
