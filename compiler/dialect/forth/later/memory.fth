( Memory whose addresses count bytes )

2 CONSTANT CELL ( -- n ) \ The bytes in a cell.
\ Turns a count of cells into one of bytes.
: CELLS ( n -- n' )  2* ;
\ Steps to the next cell.
: CELL+ ( addr -- addr' )  2+ ;
\ Steps to the cell before.
: CELL- ( addr -- addr' )  2- ;
\ Turns a count of characters into one of bytes, which is the same.
: CHARS ( n -- n ) ;
\ Steps to the next character.
: CHAR+ ( addr -- addr' )  1+ ;
\ Leaves the first address from addr on that can hold a cell. On this machine every address can.
: ALIGNED ( addr -- addr ) ;
\ Moves HERE on to an address that can hold a cell.
: ALIGN ( -- )  HERE ALIGNED HERE - ALLOT ;
\ Defines a word that leaves the address of n new bytes.
: BUFFER: ( n -- )  CREATE ALLOT ;  { defines }

\ Adds n to the byte at addr.
: C+! ( n addr -- )  DUP C@ ROT + SWAP C! ;
\ Prints the byte at addr.
: C? ( addr -- )  C@ OWN . ;
PRIMITIVES <CMOVE
ALIAS CMOVE> <CMOVE
ALIAS BLANK BLANKS
ALIAS DVARIABLE 2VARIABLE
