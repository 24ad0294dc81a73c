( The words that take and give addresses. They come last, as they hide the core's from this source. )

\ Holds 0 while running words, 1 while compiling, and 2 after IMMEDIATE.
STATE >CELL CONSTANT STATE ( -- a )
\ Holds the base in which numbers are read and printed.
BASE >CELL CONSTANT BASE ( -- a )
\ Holds the last number's places after its point, or -1 if it had no point.
DPL >CELL CONSTANT DPL ( -- a )
\ Holds the address of the dictionary's next free cell.
: DP ( -- a )  SETTLE COPIED >CELL ;
\ Appends a cell to the dictionary. In a colon definition, that compiles the word whose entry it is.
: , ( n -- )  ALIGN  AS-LAID , SETTLE ;
\ Leaves the address of the dictionary's next free cell.
: HERE ( -- a )  SETTLE SURVEY-OPEN FREE ;

\ Reads the cell at a.
: @ ( a -- n )  2* @ ;
\ Writes n to the cell at a.
: ! ( n a -- )  2* ! ;
\ Adds n to the cell at a.
: +! ( n a -- )  2* +! ;
PATCH-POINTS @ 2
PATCH-POINTS ! 2
PATCH-POINTS +! 2
' @ 0 ACCESSOR  ' ! 1 ACCESSOR  ' +! 2 ACCESSOR
\ Prints the number at a.
: ? ( a -- )  @ . ;
\ Reads two cells, the one at a on top.
: 2@ ( a -- d )  DUP 1+ @ SWAP @ ;
\ Writes two cells, the top one to a.
: 2! ( d a -- )  SWAP OVER ! 1+ ! ;
\ Unpacks a string, whose first cell is its count.
: COUNT ( a -- a+1 n )  DUP 1+ SWAP @ ;
\ Prints n characters, two to a cell, from a on.
: TYPE ( a n -- )  SWAP 2* SWAP TYPE ;
