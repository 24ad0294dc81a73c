( For the dialects whose VARIABLE takes a first value )

\ Defines a word that leaves the address of two new cells, which hold d.
: 2VARIABLE ( d -- )  CREATE , , ;  { defines-variable takes-value }
