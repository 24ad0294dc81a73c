( ACCEPT writes nothing beyond its count )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
9 BUFFER: TYPED  TYPED 9 BLANK  TYPED 4 ACCEPT DUP N TYPED SWAP TYPE TYPED 4 + @ N CR
