( The disc. A buffer is a cell for its block's number, the block's bytes, and a cell of zero. )
( Its dialect says REPLACE BLOCK and WITHOUT BUFFER UPDATE FLUSH before the core. )

1 CONSTANT B/SCR ( -- n ) \ The blocks in a screen.
#BUFFER-AREA CONSTANT FIRST ( -- addr ) \ The address of the first buffer.
B/BUF 4 + #BUFFERS * FIRST + CONSTANT LIMIT ( -- addr ) \ The address after the last buffer.
VARIABLE PREV ( -- addr ) \ Holds the buffer that was last asked for.
VARIABLE USE ( -- addr ) \ Holds the buffer to be given out next.
FIRST PREV !  FIRST USE !

\ Steps to the next buffer, round in a circle. The flag is false at the one in PREV.
: +BUF ( addr -- addr' flag )  B/BUF + 4 + DUP LIMIT = IF DROP FIRST THEN DUP PREV @ <> ;

( A program may have rewritten a buffer's first cell, so each of these reads those cells first )
| : NOTED ( addr -- addr )  DUP 2- PREV !  (OLDEST) USE ! ;
\ Leaves the address of a buffer that holds block u, counted from OFFSET.
: BLOCK ( u -- addr )  (READ-LABELS) OFFSET @ + (BLOCK) NOTED ;
\ Leaves the address of a buffer for block u, without reading the block.
: BUFFER ( u -- addr )  (READ-LABELS) BUFFER NOTED ;
\ Marks the block that was last asked for as changed.
: UPDATE ( -- )  (READ-LABELS) UPDATE ;
\ Writes every changed block to the disc.
: FLUSH ( -- )  (READ-LABELS) SAVE-BUFFERS ;
PRIMITIVES R/W

( Drives )
\ Counts blocks from the start of the first drive.
: DR0 ( -- )  0 OFFSET ! ;
\ Counts blocks from the start of the second drive, which is block 250.
: DR1 ( -- )  250 OFFSET ! ;

\ Prints a page of three screens, which has this one and starts at a multiple of three.
: TRIAD ( screen -- )  12 EMIT  0 3 U/ NIP 3 *  3 0 DO DUP I + LIST LOOP DROP ;
