( The paper's assembler on the 1802. Its register is R7, its index register RF, and R8 points at operands. )

| : CODE-ENDS ( -- )  UNRESOLVED @  0 UNRESOLVED !  STILL-OPEN ?ERROR ;
\ Starts a word in machine code, with the name that comes next. The next entry ends it.
: CODE ( -- )  CODE-ENDS SETTLE CODE REVEAL ;
\ Ends a defining word, and starts the machine code that its words will run.
: ;CODE ( -- )  [COMPILE] ;CODE ; IMMEDIATE

( A macro is a colon definition, so while compiling the assembler is searched when all else fails. )
( Q, Z and I are left out, as too easily typed by mistake. )
| : LOOKUP ( anycase -- nfa | 0 )
  >R  R@ CONTEXT @ SEARCH  ?DUP 0= IF R@ CURRENT @ SEARCH THEN
  DUP 0= R> AND  STATE @ 0> AND  HERE C@ 1 > AND IF DROP 1 [ ' ASSEMBLER 6 + ] LITERAL SEARCH THEN ;

ASSEMBLER DEFINITIONS

( Return points. Each assembles its own return, so that a jump just after it has nothing left to do. )
| VARIABLE RETURNED  2 ALLOT
| : NOW ( -- depth addr )  DEPTH HERE ;
| : RETURNED? ( -- flag )  NOW RETURNED @ = SWAP RETURNED 2+ @ = AND ;
\ Returns to the interpreter.
: NEXT ( -- )  NEXT  NOW RETURNED ! RETURNED 2+ ! ;
\ Replaces the top cell with R7, and returns.
: PUT ( -- )  7 GHI, 9 STR, 9 INC,  7 GLO, 9 STR, 9 DEC,  NEXT ;
\ Pushes R7, and returns.
: PUSH ( -- )  9 INC, 9 INC, PUT ;
\ Discards the top cell, and returns.
: POP ( -- )  9 DEC, 9 DEC, NEXT ;
\ Replaces the top two cells with R7, and returns.
: BINARY ( -- )  9 DEC, 9 DEC, PUT ;
\ Jumps to the return point just named, or to an address that BEGIN has left.
: LBR, ( addr | -- )  RETURNED? IF 0 RETURNED ! ELSE LBR, THEN ;
ALIAS JMP, LBR,

( An operand is a cell's address, or one of these two once R8 points at the cell's low byte )
-1 | CONSTANT ON-STACK
-2 | CONSTANT IN-MEMORY
| : POINTED? ( n -- flag )  IN-MEMORY U< 0= ;
| : POINT ( offset r -- )  SWAP >R  DUP GLO, R@ ADI, 8 PLO,  GHI, R> 8 RSHIFT ADCI, 8 PHI, ;
| : LOW, ( operand -- operand' )
  DUP POINTED? 0= IF 2* DUP LDI, 8 PLO,  8 RSHIFT LDI, 8 PHI,  IN-MEMORY THEN ;
| : HIGH, ( operand -- )  ON-STACK = IF 8 DEC, ELSE 8 INC, THEN ;
\ Names the cell that is n below the top of the stack.
: S) ( n -- operand )  -2 * 1+ 9 POINT ON-STACK ;
\ Names the cell that is n below the top of the return stack.
: R) ( n -- operand )  2* 1+ 2 POINT IN-MEMORY ;
\ Names cell n of the running word's parameter field.
: E) ( n -- operand )  2* $B POINT IN-MEMORY ;
\ Names the cell whose address is a plus RF.
: X) ( a -- operand )  $F POINT  8 GLO, SHL, 8 PLO,  8 GHI, SHLC, 8 PHI,  IN-MEMORY ;
\ Names the cell whose address the operand holds.
: I) ( operand -- operand' )
  LOW, 8 LDN, SHL, 2 STR,  HIGH, 8 LDN, SHLC, 8 PHI,  2 LDN, 8 PLO,  IN-MEMORY ;
\ Loads R7 from an operand. Given a register, it is the 1802's LDA.
: LDA, ( operand | r -- )  DUP 16 U< IF LDA, ELSE LOW, 8 LDN, 7 PLO,  HIGH, 8 LDN, 7 PHI, THEN ;
\ Stores R7 in an operand.
: STA, ( operand -- )  LOW, 7 GLO, 8 STR,  HIGH, 7 GHI, 8 STR, ;
( A label lies above the newest word, and a noun's address, being in cells, far below it )
| : OPERAND? ( n -- flag )  DUP POINTED? SWAP $80 - LATEST >CELL $80 - U< OR ;
\ Adds an operand to R7, and leaves X at 2. Given none, it is the 1802's ADD.
: ADD, ( operand | -- )
  DEPTH IF DUP OPERAND? IF
    LOW, 8 SEX, 7 GLO, ADD, 7 PLO,  HIGH, 7 GHI, ADC, 7 PHI, 2 SEX,  EXIT THEN THEN  ADD, ;

( An open structure is one cell on the stack, so that SWAP can make two of them overlap )
\ Runs the code that follows only if the test holds.
: IF ( test -- addr )  IF, DROP ;
\ Starts the part of an IF that runs when its test fails.
: ELSE ( addr -- addr' )  12 ELSE, DROP ;
\ Ends an IF.
: THEN ( addr -- )  12 ENDIF,  0 RETURNED ! ;
\ Leaves the address of the next instruction, in bytes, for END or a branch.
: BEGIN ( -- addr )  HERE  0 RETURNED ! ;
\ Goes back to BEGIN unless the test holds.
: END ( addr test -- )  TEST, TARGET, ;
\ The register that holds the byte address of the thread's next cell.
$A CONSTANT I ( -- r )

FORTH DEFINITIONS
