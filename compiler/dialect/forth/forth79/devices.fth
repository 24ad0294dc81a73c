( The terminal, screens and the tape )

( The terminal )
\ Rings the terminal's bell.
: BELL ( -- )  7 EMIT ;
\ Starts a new page, with a form feed.
: PAGE ( -- )  12 EMIT ;
\ Waits for n milliseconds, or not at all if n is negative.
: MS ( n -- )  0 MAX MS ;

( Blocks and screens )
\ Leaves the address of a buffer that holds block u, counted from OFFSET.
: BLOCK ( u -- addr )  DUP ACCESSED !  OFFSET @ + (BLOCK) ;
\ Leaves the address of a buffer for block u, without reading the block.
: BUFFER ( u -- addr )  DUP ACCESSED !  BUFFER ;
\ Leaves the address of a buffer that holds block ud. No block lies beyond 65535.
: DBLOCK ( ud -- addr )  6 ?ERROR BLOCK ;
\ Defines a word that loads a screen.
: LOADS ( screen -- )  CREATE , DOES> @ LOAD ;  { defines }
\ Prints the newest word, and the block that was last asked for or interpreted.
: WHERE ( -- )  ." last word: " NEWEST ID.  ." last block: " ACCESSED @ U. CR ;

( The tape is the block file: record n is block n, and a blank block is a file mark )
VARIABLE CUR ( -- addr ) \ Holds the number of the tape's next record.
VARIABLE MAP0 ( -- addr ) \ Holds the address of the tape map: a block number for each record, then 0.
| VARIABLE TAPE-MAP  254 ALLOT  TAPE-MAP MAP0 !
\ Winds the tape back to its first record.
: REWIND ( -- )  1 CUR ! ;
| : FILE-MARK? ( block -- flag )  BLOCK 1  B/BUF 0 DO OVER I + C@ $DF AND 0= AND LOOP NIP ;
| : ?MAP-ROOM ( addr -- addr )
  DUP TAPE-MAP 254 + = IF FAIL" the tape map holds 127 records: point MAP0 at a larger one" THEN ;
\ Reads the tape past its next file mark, and notes each record's block in the map.
: READ-MAP ( -- )
  MAP0 @ BEGIN CUR @ FILE-MARK? 0= WHILE ?MAP-ROOM CUR @ OVER ! 2+  CUR 1+! REPEAT
  0 SWAP !  CUR 1+! ;
REWIND
