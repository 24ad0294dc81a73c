( FORTH-79: the Required Word Set, the double-number words and the Reference Word Set )

( Where the standard's fine print differs from the core, a later file has the word )
WITHOUT S0 CMOVE -TRAILING D.R D. USER FORGET BUFFER
REPLACE PAD BLOCK

INCLUDE core/nucleus.fth
INCLUDE core/variables.fth
INCLUDE core/arithmetic.fth
INCLUDE core/output.fth
INCLUDE core/dictionary.fth

\ Leaves the address of a scratch area, beyond the longest text that WORD leaves at HERE.
: PAD ( -- addr )  HERE 320 + ;
| VARIABLE ACCESSED  ( the block that was last used )
| : (TOKEN) ( -- flag )  BLK @ IF BLK @ ACCESSED ! THEN  (TOKEN) ;

INCLUDE core/compiler.fth
INCLUDE core/interpreter.fth
INCLUDE core/blocks.fth
INCLUDE core/screens.fth
INCLUDE core/assembler.fth
INCLUDE core/ports.fth
INCLUDE core/doubles.fth
INCLUDE core/extras.fth
INCLUDE core/bits.fth
INCLUDE core/conditional.fth
INCLUDE core/tools.fth
INCLUDE core/tasks.fth
INCLUDE core/editor.fth

INCLUDE forth79/strings.fth
INCLUDE forth79/numbers.fth
INCLUDE forth79/defining.fth
INCLUDE forth79/devices.fth

( Programs differ on whether S0 is the address or holds it, so the cell there holds its own address )
\ Leaves the data stack's pointer when it is empty.
: S0 ( -- addr )  S0 @ DUP DUP ! ;
\ Does nothing: this is a FORTH-79 system.
: 79-STANDARD ( -- ) ;

LATEST LAST !  HERE FENCE !
