( The disc. A buffer is a cell for its block's number, the block's bytes, and a cell of zero. )
( Its dialect does without the core's words of these names. )

1 CONSTANT B/SCR ( -- n ) \ The blocks in a screen.
#BUFFER-AREA CONSTANT FIRST ( -- addr ) \ The address of the first buffer.
B/BUF 4 + | CONSTANT STRIDE
STRIDE #BUFFERS * FIRST + CONSTANT LIMIT ( -- addr ) \ The address after the last buffer.
VARIABLE PREV ( -- addr ) \ Holds the buffer that was last asked for.
VARIABLE USE ( -- addr ) \ Holds the buffer to be given out next.
FIRST PREV !  FIRST USE !

\ Steps to the next buffer, round in a circle. The flag is false at the one in PREV.
: +BUF ( addr -- addr' flag )  STRIDE + DUP LIMIT = IF DROP FIRST THEN DUP PREV @ <> ;

\ Reads block u to addr if the flag is true, and otherwise writes it from there.
: R/W ( addr u flag -- )  R/W ;
PATCH-POINTS R/W 2

( Once R/W is patched, blocks come and go through it. The machine would write a changed buffer )
( straight to storage, so it is not told of changes then. )
| VARIABLE CHANGED  ( a bit for each buffer )
| : DIVERTED? ( -- flag )  ['] R/W [ ' R/W 2+ @ ] LITERAL PATCHED?  CHANGED @ OR ;
| : BIT ( buffer -- mask )  1 SWAP FIRST - STRIDE / LSHIFT ;
| : LABEL ( buffer -- u )  @ $7FFF AND ;
| : WRITE-BACK ( buffer -- )
  DUP @ 0< OVER BIT CHANGED @ AND OR IF
    DUP 2+ OVER LABEL 0 R/W  DUP LABEL OVER ! (READ-LABELS)  DUP BIT -1 XOR CHANGED @ AND CHANGED !
  THEN DROP ;
| : HELD? ( u -- flag )  0 LIMIT FIRST DO OVER I LABEL = OR STRIDE +LOOP NIP ;
| : MAKE-ROOM ( u -- u )  DUP HELD? 0= IF (OLDEST) WRITE-BACK THEN ;
( A read that fails must leave no buffer with the block's number )
| : FETCH ( u -- addr )
  DUP HELD? 0= IF MAKE-ROOM  (OLDEST) $7FFF OVER ! (READ-LABELS)  2+ OVER 1 R/W THEN BUFFER ;

( A program may have rewritten a buffer's first cell, so each of these reads those cells first )
| : NOTED ( addr -- addr )  DUP 2- PREV !  (OLDEST) USE ! ;
\ Leaves the address of a buffer that holds block u, counted from OFFSET.
: BLOCK ( u -- addr )  (READ-LABELS) OFFSET @ +  DIVERTED? IF FETCH ELSE (BLOCK) THEN NOTED ;
\ Leaves the address of a buffer for block u, without reading the block.
: BUFFER ( u -- addr )  (READ-LABELS)  DIVERTED? IF MAKE-ROOM THEN BUFFER NOTED ;
\ Marks the block that was last asked for as changed.
: UPDATE ( -- )  (READ-LABELS)  DIVERTED? IF PREV @ BIT CHANGED @ OR CHANGED ! ELSE UPDATE THEN ;
\ Writes every changed block to the disc.
: FLUSH ( -- )  (READ-LABELS)  DIVERTED? IF LIMIT FIRST DO I WRITE-BACK STRIDE +LOOP THEN SAVE-BUFFERS ;
ALIAS SAVE-BUFFERS FLUSH
\ Empties the block buffers without writing them.
: EMPTY-BUFFERS ( -- )  0 CHANGED !  EMPTY-BUFFERS ;

\ Interprets a screen.
: LOAD ( screen -- )  FETCHES @ >R  DIVERTED? FETCHES !  LOAD  R> FETCHES ! ;
\ Interprets each screen from the first to the last.
: THRU ( first last -- )  1+ SWAP DO I LOAD LOOP ;

( Drives )
\ Counts blocks from the start of the first drive.
: DR0 ( -- )  0 OFFSET ! ;
\ Counts blocks from the start of the second drive, which is block 250.
: DR1 ( -- )  250 OFFSET ! ;
PATCH-POINTS DR1 2

\ Prints a page of three screens, which has this one and starts at a multiple of three.
: TRIAD ( screen -- )  12 EMIT  0 3 U/ NIP 3 *  3 0 DO DUP I + LIST LOOP DROP ;
