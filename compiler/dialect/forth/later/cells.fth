( Memory whose addresses count cells )

1 CONSTANT CELL ( -- n ) \ The addresses that a cell takes.
\ Turns a count of cells into one of addresses, which is the same.
: CELLS ( n -- n )  CELL * ;
\ Steps to the next cell.
: CELL+ ( a -- a' )  CELL + ;
\ Steps to the cell before.
: CELL- ( a -- a' )  CELL - ;
