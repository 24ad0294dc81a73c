( Masks, shifts and rotations )

\ Flips every bit.
: COM ( a -- b )  -1 XOR ;
\ Keeps the bits that are not set in both.
: NAND ( a b -- c )  AND COM ;
\ Keeps the bits that are set in neither.
: NOR ( a b -- c )  OR COM ;
\ Shifts a left by n bits, or right if n is negative, bringing in zeros.
: SHIFT ( a n -- b )  DUP 0< IF NEGATE RSHIFT ELSE LSHIFT THEN ;
\ Shifts a left by n bits, or right if n is negative, keeping its sign.
: ASHIFT ( a n -- b )  DUP 0< IF NEGATE ARSHIFT ELSE LSHIFT THEN ;
\ Rotates a left by n bits, or right if n is negative.
: ROTATE ( a n -- b )  15 AND 2DUP LSHIFT >R 16 SWAP - RSHIFT R> OR ;
\ Exchanges the two bytes of a cell.
: >< ( a -- b )  8 ROTATE ;
\ Leaves a cell with its top n bits set, or its bottom ones if n is negative.
: MASK ( n -- mask )  -1 SWAP DUP 0< IF NEGATE LSHIFT ELSE RSHIFT THEN COM ;
\ Reads the bits of the cell at addr that are set in the mask.
: @BITS ( addr mask -- n )  SWAP @ AND ;
\ Writes the bits of n that are set in the mask to the cell at addr, and keeps its others.
: !BITS ( n addr mask -- )  SWAP >R SWAP R@ @ XOR AND R@ @ XOR R> ! ;
