( An address counts cells )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
CELL N 3 CELLS N 10 CELL+ N 10 CELL- N CR
