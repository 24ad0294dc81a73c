( Addresses count cells. The machine and the core count bytes: `addr` is a byte's address, `a` a cell's. )

| : >CELL ( addr -- a )  1 RSHIFT ;

( A program moves the dictionary's end by storing into DP, which is a copy of it in cells. )
( SETTLE makes the change good, before anything else can use the room above the dictionary. )
| 128 USER COPIED
| VARIABLE TOLD  ( what COPIED held before the program touched it )
| : FREE ( -- a )  DP @ 1+ >CELL ;
| : GROW ( cells -- )  FREE +  $5F00 OVER U< 2 ?ERROR  2* DP @ - ALLOT ;
| : SETTLE ( -- )
  COPIED @ TOLD @ -  TOLD @ COPIED !  ?DUP IF GROW THEN  FREE DUP COPIED ! TOLD ! ;
| : ALIGN ( -- )  SETTLE  DP @ 1 AND ALLOT ;
| : (TOKEN) ( -- flag )  SETTLE (TOKEN) ;
| : (NAME) ( -- )  SETTLE (NAME) ;

( An entry takes four cells before its parameter field, however short its name. )
( Machine code has no end mark, so a new entry is also what leaves the assembler. )
| : (HEADER) ( code -- )
  DP @  DUP 1 AND  OVER C@ 3 MIN 3 SWAP - +  >R
  DUP R@ +  OVER C@ 1+ <CMOVE  R> ALLOT  (HEADER)  CURRENT @ CONTEXT ! ;
