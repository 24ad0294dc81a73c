( Other names for words, and names for the fields of a structure )

INCLUDE later/aliases.fth
\ Defines the word named next as another name for the one named after it.
: SYNONYM ( -- )  CODE-OF (:) DEFINE SMUDGE  WANTED KIND SWAP ALIAS, SMUDGE  0> IF IMMEDIATE THEN ;  { defines }

\ Defines a word that adds an offset to an address, for a field of n bytes.
: +FIELD ( offset n -- offset' )  CREATE OVER , +  DOES> @ + ;  { defines }
\ Defines a field of one cell.
: FIELD: ( offset -- offset' )  2 +FIELD ;  { defines }
\ Defines a field of two cells.
: 2FIELD: ( offset -- offset' )  4 +FIELD ;  { defines }
\ Defines a field of one character.
: CFIELD: ( offset -- offset' )  1 +FIELD ;  { defines }
\ Defines a word that will leave the size of the fields up to END-STRUCTURE.
: BEGIN-STRUCTURE ( -- addr 0 )  0 CONSTANT HERE 2- 0 ;  { defines }
\ Ends a structure.
: END-STRUCTURE ( addr size -- )  SWAP ! ;
