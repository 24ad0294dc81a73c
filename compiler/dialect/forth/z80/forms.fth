( The registers, and the forms of an instruction )

| : OPCODE ( n -- )  CODE-OF (VARIABLE) DEFINE , ;
| : REGISTER ( code -- )  OPCODE DOES> @ GIVE ;
0 REGISTER B ( -- ) \ The register B, or the pair BC.
1 REGISTER C ( -- ) \ The register C.
2 REGISTER D ( -- ) \ The register D, or the pair DE.
3 REGISTER E ( -- ) \ The register E.
4 REGISTER H ( -- ) \ The register H, or the pair HL.
5 REGISTER L ( -- ) \ The register L.
6 REGISTER M ( -- ) \ The byte that HL points at.
7 REGISTER A ( -- ) \ The accumulator.
8 REGISTER X ( -- ) \ The index register IX.
9 REGISTER Y ( -- ) \ The index register IY.
10 REGISTER SP ( -- ) \ The stack pointer.
11 REGISTER PSW ( -- ) \ The accumulator and the flags, as a pair.
\ Names the register that has this code.
: >P ( code -- )  GIVE ;
\ Copies the code of the register that was named last.
: >P> ( -- code )  TAKE DUP GIVE ;

( Taking operands )
| : ?SUITS ( flag -- )  0= UNSUITABLE ?WRONG ;
| : SINGLE ( -- r )  TAKE DUP 8 U< ?SUITS ;
\ Takes the register that was named last, B to A, as a number from 0 to 7.
: P> ( -- r )  SINGLE ;
| : NOT-M ( -- r )  SINGLE DUP 6 <> ?SUITS ;
| : PAIR ( fourth -- bits )  TAKE DUP ROT = IF DROP $30 ELSE DUP 5 U< OVER 1 AND 0= AND ?SUITS 8 * THEN ;
| : PREFIX ( -- byte )  TAKE 8 - DUP 2 U< ?SUITS  $20 * $DD + ;
| : EIGHTS ( k -- bits )  DUP 8 U< 0= NO-DIGIT ?WRONG  8 * ;
| : AT, ( d opcode -- )  PREFIX BYTE, BYTE, BYTE, ;
| : BITS-AT, ( d opcode -- )  SWAP $CB AT, BYTE, ;

| : PLAIN ( opcode -- )  OPCODE DOES> @ OP, ;
| : WITH-BYTE ( opcode -- )  OPCODE DOES> @ OP, BYTE, ;
| : WITH-CELL ( opcode -- )  OPCODE DOES> @ OP, CELL, ;
| : WITH-OFFSET ( opcode -- )  OPCODE DOES> @ OP, OFFSET, ;
| : FROM ( opcode -- )  OPCODE DOES> @ SINGLE + OP, ;
| : INTO ( opcode -- )  OPCODE DOES> @ SINGLE 8 * + OP, ;
| : AT-PORT ( opcode -- )  OPCODE DOES> @ NOT-M 8 * + OP, ;
| : ON-PAIR ( opcode -- )  OPCODE DOES> @ 10 PAIR + OP, ;
| : STACKING ( opcode -- )  OPCODE DOES> @ 11 PAIR + OP, ;
| : THROUGH ( opcode -- )  OPCODE DOES> @ 10 PAIR DUP $20 < ?SUITS + OP, ;
| : ON-BIT ( opcode -- )  OPCODE DOES> @ SWAP EIGHTS + SINGLE + OP, ;
| : ON-INDEX ( opcode -- )  OPCODE DOES> @ PREFIX BYTE, BYTE, ;
| : INDEXED ( opcode -- )  OPCODE DOES> @ AT, ;
| : SHIFT-AT ( opcode -- )  OPCODE DOES> @ BITS-AT, ;
| : BIT-AT ( opcode -- )  OPCODE DOES> @ ROT EIGHTS + BITS-AT, ;
( An index register takes the place of HL in its own sums )
| : TO-INDEX ( code -- )
  OPCODE DOES> @  TAKE DUP 4 <> ?SUITS  2DUP = IF DROP 4 THEN GIVE  10 PAIR SWAP GIVE PREFIX BYTE, 9 + BYTE, ;
