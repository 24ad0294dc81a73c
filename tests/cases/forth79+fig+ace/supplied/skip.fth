( TERSE has a SKIP of its own )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
S" ..a.b" 46 SKIP TYPE SPACE  S" .." 46 SKIP N DROP CR
