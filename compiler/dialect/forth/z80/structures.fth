( The assembler's control structures. An open one is just an address on the stack. )

0 CONSTANT 0=, ( -- c ) \ Tests for zero.
0 CONSTANT =, ( -- c ) \ Tests whether a comparison found the two equal.
1 CONSTANT 0<>, ( -- c ) \ Tests for anything but zero.
1 CONSTANT <>, ( -- c ) \ Tests whether a comparison found the two unequal.
2 CONSTANT CY, ( -- c ) \ Tests for a carry.
2 CONSTANT <, ( -- c ) \ Tests whether a comparison found A the lower.
3 CONSTANT CY~, ( -- c ) \ Tests for no carry.
3 CONSTANT >=, ( -- c ) \ Tests whether a comparison found A no lower.
4 CONSTANT PE, ( -- c ) \ Tests for even parity.
4 CONSTANT V, ( -- c ) \ Tests for an overflow.
5 CONSTANT PO, ( -- c ) \ Tests for odd parity.
5 CONSTANT V~, ( -- c ) \ Tests for no overflow.
6 CONSTANT 0<, ( -- c ) \ Tests for minus.
7 CONSTANT 0>=, ( -- c ) \ Tests for plus.

| : UNLESS ( c -- opcode )  EIGHTS RELATIVE @ IF DUP 24 > NOT-RELATIVE ?WRONG $20 ELSE $C2 THEN + ;
| : ALWAYS ( relative -- opcode )  IF $18 ELSE $C3 THEN ;
| : JUMP, ( target opcode -- )  DUP BYTE, $40 < IF OFFSET, ELSE CELL, THEN ;
| : AHEAD, ( opcode -- at )  HERE 1+ DUP 1+ ROT JUMP, ;
| : NEAR? ( at -- flag )  1- C@ $40 < ;
\ Runs the code that follows only if the condition holds.
: IF, ( c -- at )  UNLESS AHEAD, ;
\ Ends an IF, structure.
: THEN, ( at -- )  DUP NEAR? IF DUP HERE DISTANCE SWAP C! ELSE HERE SWAP ! THEN ;
\ Starts the part of an IF, that runs when its condition fails.
: ELSE, ( at -- at' )  DUP NEAR? ALWAYS AHEAD, SWAP THEN, ;
\ Starts a loop.
: BEGIN, ( -- addr )  HERE ;
\ Goes back to the start of the loop unless the condition holds.
: END, ( addr c -- )  UNLESS JUMP, ;
\ Leaves the loop, for the code after REPEAT, unless the condition holds.
: WHILE, ( addr c -- addr at )  IF, ;
\ Goes back to the start of a loop that has a WHILE, in it.
: REPEAT, ( addr at -- )  SWAP RELATIVE @ ALWAYS JUMP, THEN, ;
\ Loads B with a count, and starts a loop.
: DO, ( n -- addr )  B MVI, HERE ;
\ Subtracts one from B, and goes round again unless that leaves zero.
: LOOP, ( addr -- )  DJNZ, ;
\ Returns to Forth. It ends nothing, so a word may have several.
: NEXT ( -- )  PCIY, ;
