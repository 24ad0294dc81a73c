( The terminal )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
KEY? N  BELL BEEP PAGE  0 MS  HEX 9 B AT-XY DECIMAL CR
