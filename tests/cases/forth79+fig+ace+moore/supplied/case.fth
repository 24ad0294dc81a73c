( Cases nest, and the last has the cell that none matched )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
: NAMED CASE 1 OF ." one " ENDOF
  2 OF CASE 7 OF ." seven " ENDOF ." two " ENDCASE ENDOF  DUP N ENDCASE ;
1 NAMED 7 2 NAMED 8 2 NAMED 9 NAMED CR
: NONE CASE ENDCASE ;  4 5 NONE N CR
