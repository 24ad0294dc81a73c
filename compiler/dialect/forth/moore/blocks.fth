( Secondary memory. A buffer's 513th cell is its block's number, with the sign bit set if it has changed. )

#BUFFER-AREA 2+ | CONSTANT FIRST
FIRST B/BUF + 4 + | CONSTANT SECOND
$7FFF FIRST 2- !  $7FFF SECOND 2- !
| : POST ( buffer -- )  DUP 2- @ SWAP B/BUF + ! ;
| : POSTED ( -- )  FIRST POST SECOND POST ;
| : HOLDS? ( block buffer -- flag )  2- @ $7FFF AND = ;

\ Leaves the address of the 512 cells of a block.
: BLOCK ( block -- a )  BLOCK POSTED >CELL ;
\ Marks the block that was last asked for as changed.
: UPDATE ( -- )  UPDATE POSTED ;
\ Writes every changed block to mass storage.
: FLUSH ( -- )  FLUSH POSTED ;
\ Empties the block buffers without writing them.
: ERASE-CORE ( -- )  EMPTY-BUFFERS POSTED ;

( The steps of BLOCK, as in CORE BUFFER READ )
\ If a buffer holds the block, leaves its address and skips two cells.
: CORE ( block -- a | block )  DUP FIRST HOLDS? OVER SECOND HOLDS? OR IF BLOCK  R> 4 + >R THEN ;
\ Gives the oldest buffer to a block, after writing it out if it has changed.
: BUFFER ( block -- block )  DUP BLOCK DROP ;
\ Leaves the address of a block, which it reads unless a buffer has it.
ALIAS READ BLOCK
