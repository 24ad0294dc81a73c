( Finding and loading parts of screens )

\ Adds the number of the block being interpreted.
: +BLOCK ( u -- u' )  BLK @ + ;
\ Leaves the address of line n of the screen that was last listed.
: LINE ( n -- addr )  DUP 16 U< 0= 23 ?ERROR  SCR @ (LINE) DROP ;
\ Interprets a screen from line n on.
: LINELOAD ( n screen -- )  OVER 16 U< 0= 23 ?ERROR  ?SCREEN SWAP C/L * SWAP LOAD-FROM ;
\ Goes on interpreting at the start of a screen, and does not come back.
: CONTINUED ( screen -- )  ?SCREEN BLK !  0 >IN ! ;  { continues }
