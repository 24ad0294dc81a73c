( Blocks, listings and the second drive )

( Buffers. There are two, so the one that was not asked for last ends the chain. )
#BUFFER-AREA 2- BPTR !  BPTR @ B/BUF + 4 + BPTR @ !  $7FFF #BUFFER-AREA !
| : CHAINED ( addr -- addr )
  DUP 2- @ $7FFF AND ACCESSED !  DUP 4 - DUP BPTR @ = IF DROP ELSE BPTR @ OVER !  0 BPTR @ !  BPTR ! THEN ;
\ Leaves the address of a buffer that holds block u.
: BLOCK ( u -- addr )  (BLOCK) CHAINED ;
\ Leaves the address of a buffer for block u, marked as changed, without reading the block.
: BUFFER ( u -- addr )  BUFFER CHAINED UPDATE ;
\ Empties the block buffers without writing them.
ALIAS ERASE-CORE EMPTY-BUFFERS
\ Writes every changed block, and ends the program.
: GOODBYE ( -- )  FLUSH BYE ;
\ Prints the name of the newest word, and the block that was last asked for or interpreted.
: WHERE ( -- )
  ." last word " NEWEST ID.  ACCESSED @
  DUP $7FFF = IF DROP ELSE ." last block " 0 .R THEN CR ;

( Listing )
| : TITLED? ( block -- flag )  BLOCK  DUP C@ '(' =  SWAP 1+ C@ BL = AND ;
\ Prints the top line of each block, from first to just before limit, that starts with a comment.
: DIR ( limit first -- )
  BEGIN 2DUP > WHILE DUP TITLED? IF DUP 3 .R SPACE 0 OVER .LINE CR THEN 1+ REPEAT 2DROP ;
\ Does DIR, and then lists the blocks that it names.
: PRINTOUT ( limit first -- )
  2DUP DIR  BEGIN 2DUP > WHILE DUP TITLED? IF DUP LIST THEN 1+ REPEAT 2DROP ;
| : MORE? ( -- flag )  KEY BL = ;
\ Lists a block, and then the next for as long as the space bar is pressed.
: SHOW ( block -- )  BEGIN DUP LIST 1+ MORE? 0= UNTIL DROP ;

( Hex listings: the offset, sixteen bytes, and their characters )
| : .SIXTEEN ( addr n -- )
  2DUP BOUNDS DO SPACE I C@ 2 .HEX LOOP  16 OVER - 3 * 2+ SPACES  .CHARACTERS CR ;
| : .ROWS ( block end start -- )
  DO I 3 .HEX SPACE  DUP BLOCK I +  B/BUF I - 16 MIN .SIXTEEN  16 +LOOP DROP ;
\ Lists a block in hex and as text, from one of its bytes on.
: HEXLIST ( offset block -- )
  OVER B/BUF U< 0= IF FAIL" the bytes of a block are 0 to 1023" THEN  B/BUF ROT .ROWS ;
\ Lists 256 bytes of a block in hex and as text, and 256 more at each press of the space bar.
: HEXSHOW ( block -- )
  0 BEGIN 2DUP DUP 256 + SWAP .ROWS  256 +  DUP B/BUF < IF MORE? 0= ELSE 1 THEN UNTIL 2DROP ;

( Drive B is the blocks that follow drive A's )
308 | CONSTANT DRIVE
\ Leaves the number that a block of drive B has.
: B: ( n -- block )  DRIVE + ;
\ Copies one block to another.
: COPY ( from to -- )  SWAP BLOCK SWAP BUFFER B/BUF CMOVE ;
\ Copies the blocks from first to last, inclusive, from drive A to drive B.
: FILECOPY ( last first -- )
  OVER DRIVE U< 0= IF FAIL" the blocks of drive A are 0 to 307" THEN
  2DUP U< IF FAIL" FILECOPY takes the last block, and then the first" THEN
  SWAP 1+ SWAP DO I I B: COPY LOOP FLUSH ;
\ Copies blocks 1 to 99 from drive A to drive B.
: SYSCOPY ( -- )  99 1 FILECOPY ;
\ Copies all of drive A to drive B.
: DISKCOPY ( -- )  DRIVE 1- 0 FILECOPY ;
