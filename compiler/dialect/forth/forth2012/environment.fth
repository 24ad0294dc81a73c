( What a program can ask about the system )

\ Makes the answers of ENVIRONMENT? the vocabulary that is searched first.
VOCABULARY ENVIRONMENT ( -- )

ENVIRONMENT DEFINITIONS
255 CONSTANT /COUNTED-STRING ( -- n ) \ The most characters in a counted string.
90 CONSTANT /HOLD ( -- n ) \ The most characters in a pictured number.
128 CONSTANT /PAD ( -- n ) \ The characters that PAD holds.
8 CONSTANT ADDRESS-UNIT-BITS ( -- n ) \ The bits at one address.
TRUE CONSTANT FLOORED ( -- flag ) \ Division rounds down.
255 CONSTANT MAX-CHAR ( -- u ) \ The greatest character.
32767 CONSTANT MAX-N ( -- n ) \ The greatest signed number.
-1 CONSTANT MAX-U ( -- u ) \ The greatest unsigned number.
\ The greatest signed double number.
: MAX-D ( -- d )  MAX-U MAX-N ;
\ The greatest unsigned double number.
: MAX-UD ( -- ud )  MAX-U MAX-U ;
#RETURN-CELLS CONSTANT RETURN-STACK-CELLS ( -- n ) \ The cells that the return stack holds.
#DATA-CELLS CONSTANT STACK-CELLS ( -- n ) \ The cells that the data stack holds.
#MAX-ORDER CONSTANT WORDLISTS ( -- n ) \ The most word lists in the search order.
32 CONSTANT #LOCALS ( -- n ) \ The locals that a definition can have, if their names are short.
FORTH DEFINITIONS
