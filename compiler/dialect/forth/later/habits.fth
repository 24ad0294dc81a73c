( Words that no standard has, and that several systems give the same meaning )

\ Discards the second pair of cells.
: 2NIP ( d1 d2 -- d2 )  2SWAP 2DROP ;
\ Adds the top cell to the third.
: UNDER+ ( a b n -- a+n b )  ROT + SWAP ;
\ True if two double numbers differ.
: D<> ( d1 d2 -- flag )  D= 0= ;

\ Subtracts n from the cell at addr.
: -! ( n addr -- )  SWAP NEGATE SWAP OWN +! ;
\ Adds one to the cell at addr.
: INCR ( addr -- )  1 SWAP OWN +! ;
\ Subtracts one from the cell at addr.
: DECR ( addr -- )  -1 SWAP OWN +! ;

\ Runs what follows only if the flag is false. ELSE and THEN go with it as with IF.
: UNLESS ( flag -- )  ?COMP COMPILE 0= OWN IF ; IMMEDIATE
