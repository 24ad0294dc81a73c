( QUIT keeps the data stack and drops the line, and BYE ends the program )
: DEEP 1 . QUIT 2 . ;
: MAIN 7 DEEP 3 . ;
: LAST-WORDS . CR BYE 4 . ;
MAIN 5 .
6 . ;S 8 .
LAST-WORDS 9 .
