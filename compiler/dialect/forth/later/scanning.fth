( Moving and scanning strings )

| : SLIDE ( from to u -- )  >R 2DUP U< IF R> <CMOVE ELSE R> CMOVE THEN ;
\ Stores a string at dest, with its count before it.
: PLACE ( addr n dest -- )  2DUP >R >R 1+ SWAP SLIDE R> R> C! ;  { pairs }
\ Drops the first i characters of a string.
: /STRING ( addr n i -- addr' n' )  ROT OVER + -ROT - ;  { pairs }
| : STARTS? ( addr n char -- addr n flag )  >R DUP IF OVER C@ R@ = ELSE 0 THEN R> DROP ;
\ Drops the characters at the start of a string that equal char.
: SKIP ( addr n char -- addr' n' )  >R BEGIN R@ STARTS? WHILE 1 /STRING REPEAT R> DROP ;  { pairs }
\ Drops the characters of a string that come before char, or all if there is none.
: SCAN ( addr n char -- addr' n' )
  >R BEGIN R@ STARTS? 0= OVER 0<> AND WHILE 1 /STRING REPEAT R> DROP ;  { pairs }
\ Turns a small letter into a capital.
: UPC ( char -- char' )  DUP 'a' - 26 U< IF $20 - THEN ;
\ Turns the small letters of a string into capitals.
ALIAS UPPER CAPITALS
| : SIGNUM ( n -- n' )  -1 MAX 1 MIN ;
