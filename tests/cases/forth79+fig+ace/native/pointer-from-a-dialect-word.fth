( The program never says SP@, but !CSP leaves a stack's address for it )
DECIMAL
: PEEK ( -- n )  CSP @ @ ;
: GROW ( n -- n' )  3 0 DO 1+ PEEK . LOOP ;
: SLOW ( n -- n' )  GROW 3 0 DO 2* PEEK . LOOP ;
: MAIN  10 !CSP SLOW DROP CR ;
