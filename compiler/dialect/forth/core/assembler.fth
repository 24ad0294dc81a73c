( The 1802 assembler. Operands come first, and each mnemonic ends in a comma. )

\ Makes the assembler the vocabulary that is searched first.
VOCABULARY ASSEMBLER ( -- )
IMMEDIATE

( The numbers of its errors, beyond fig-FORTH's own )
| 1802 CONSTANT NO-REGISTER  | 1803 CONSTANT NO-PORT  | 1804 CONSTANT NO-TEST  | 1805 CONSTANT STILL-OPEN

( Starting and ending machine code )
| VARIABLE UNRESOLVED  ( how many of the assembler's control structures are open )
| : ASSEMBLE ( -- )  0 UNRESOLVED !  [COMPILE] ASSEMBLER ;
| : ?RESOLVED ( -- )  UNRESOLVED @ STILL-OPEN ?ERROR ;
| : REVEAL ( -- )  UNFINISHED DUP C@ $DF AND SWAP C! ;
| : FINISH ( -- )  UNRESOLVED @ 0= IF REVEAL THEN ;
( A short branch cannot leave its page, so code starts a new one when half of this one is gone )
| : PAGE-GAP ( -- n )  HERE NEGATE $FF AND  DUP $80 < * ;
| : ADDRESS, ( addr -- )  DUP 8 RSHIFT C, C, ;
\ Starts a word in machine code, with the name that comes next.
: CODE ( -- )  ?EXEC  PAGE-GAP ALLOT  0 DEFINE SMUDGE  HERE DUP CFA !  ASSEMBLE ;  { defines-code }
\ Makes the newest word run the machine code that is compiled after this one.
: (;CODE) ( -- )  R> NEWEST PFA CFA ! ;  { inline-code }
( A program's own assembler patches itself into either of the last two cells of ;CODE )
| : ?ENDS ( -- )  ?COMP ?CSP ;
| : TURN-PAGE ( -- )  PAGE-GAP 3 > IF HERE PAGE-GAP +  $C0 C, DUP ADDRESS,  HERE - ALLOT THEN ;
| : START-CODE ( -- )  ['] ;CODE 12 + @ ['] SPARE = IF REVEAL TURN-PAGE ASSEMBLE THEN ;
\ Ends a defining word, and starts the machine code that its words will run.
: ;CODE ( -- )  ?ENDS COMPILE (;CODE) [COMPILE] [ START-CODE SPARE ; IMMEDIATE  { starts-code }
PATCH-POINTS ;CODE 8 10
\ Ends a word in machine code, and leaves the assembler.
: END-CODE ( -- )  ?EXEC ?RESOLVED REVEAL  CURRENT @ CONTEXT ! ;  { ends-code }

ASSEMBLER DEFINITIONS

( The forms of an instruction )
\ Raises an error unless two addresses are on the same page.
: ?FAULT ( addr1 addr2 -- )  XOR $FF00 AND 29 ?ERROR ;
| : TARGET, ( addr -- )  DUP HERE ?FAULT C, ;
| : OPCODE ( opcode -- )  CODE-OF (VARIABLE) DEFINE C, ;
| : PLAIN ( opcode -- )  OPCODE DOES> C@ C, ;
| : ON-REGISTER ( opcode -- )  OPCODE DOES> OVER 16 U< 0= NO-REGISTER ?ERROR  C@ OR C, ;
| : ON-PORT ( opcode -- )  OPCODE DOES> OVER 1- 7 U< 0= NO-PORT ?ERROR  C@ OR C, ;
| : WITH-BYTE ( opcode -- )  OPCODE DOES> C@ C, C, ;
( A target below 256 is a place on the branch's own page )
| : SHORT ( opcode -- )  OPCODE DOES> C@ C,  DUP 256 U< IF C, ELSE TARGET, THEN ;
| : LONG ( opcode -- )  OPCODE DOES> C@ C, ADDRESS, ;

( Registers )
| $00 ON-REGISTER (LDN)
\ Loads D from where register r points. With 0 it is IDL, and warns of that.
: LDN, ( r -- )  DUP 0= IF WARN" with register 0 is IDL, which waits for an interrupt" THEN (LDN) ;
$10 ON-REGISTER INC, ( r -- ) \ Adds one to register r.
$20 ON-REGISTER DEC, ( r -- ) \ Subtracts one from register r.
$40 ON-REGISTER LDA, ( r -- ) \ Loads D from where register r points, and advances r.
$50 ON-REGISTER STR, ( r -- ) \ Stores D where register r points.
$80 ON-REGISTER GLO, ( r -- ) \ Copies the low byte of register r to D.
$90 ON-REGISTER GHI, ( r -- ) \ Copies the high byte of register r to D.
$A0 ON-REGISTER PLO, ( r -- ) \ Copies D to the low byte of register r.
$B0 ON-REGISTER PHI, ( r -- ) \ Copies D to the high byte of register r.
$D0 ON-REGISTER SEP, ( r -- ) \ Makes register r the program counter.
$E0 ON-REGISTER SEX, ( r -- ) \ Makes register r the data pointer, RX.

( The byte at RX, called M )
$60 PLAIN IRX, ( -- ) \ Advances RX.
$F0 PLAIN LDX, ( -- ) \ Loads D from M.
$72 PLAIN LDXA, ( -- ) \ Loads D from M, and advances RX.
$73 PLAIN STXD, ( -- ) \ Stores D in M, and steps RX back.
$F1 PLAIN OR, ( -- ) \ Ors M into D.
$F2 PLAIN AND, ( -- ) \ Ands M into D.
$F3 PLAIN XOR, ( -- ) \ Exclusive-ors M into D.
$F4 PLAIN ADD, ( -- ) \ Adds M to D.
$74 PLAIN ADC, ( -- ) \ Adds M and the carry to D.
$F5 PLAIN SD, ( -- ) \ Makes D be M minus D.
$75 PLAIN SDB, ( -- ) \ Makes D be M minus D, less the borrow.
$F7 PLAIN SM, ( -- ) \ Subtracts M from D.
$77 PLAIN SMB, ( -- ) \ Subtracts M and the borrow from D.

( Immediate operands )
$F8 WITH-BYTE LDI, ( byte -- ) \ Loads D with the byte.
$F9 WITH-BYTE ORI, ( byte -- ) \ Ors the byte into D.
$FA WITH-BYTE ANI, ( byte -- ) \ Ands the byte into D.
$FB WITH-BYTE XRI, ( byte -- ) \ Exclusive-ors the byte into D.
$FC WITH-BYTE ADI, ( byte -- ) \ Adds the byte to D.
$7C WITH-BYTE ADCI, ( byte -- ) \ Adds the byte and the carry to D.
$FD WITH-BYTE SDI, ( byte -- ) \ Makes D be the byte minus D.
$7D WITH-BYTE SDBI, ( byte -- ) \ Makes D be the byte minus D, less the borrow.
$FF WITH-BYTE SMI, ( byte -- ) \ Subtracts the byte from D.
$7F WITH-BYTE SMBI, ( byte -- ) \ Subtracts the byte and the borrow from D.

( Shifts )
$F6 PLAIN SHR, ( -- ) \ Shifts D right, into DF.
$76 PLAIN SHRC, ( -- ) \ Rotates D right, through DF.
$FE PLAIN SHL, ( -- ) \ Shifts D left, into DF.
$7E PLAIN SHLC, ( -- ) \ Rotates D left, through DF.

( Control and the pins )
$00 PLAIN IDL, ( -- ) \ Waits for an interrupt.
$C4 PLAIN NOP, ( -- ) \ Does nothing for three cycles.
$70 PLAIN RET, ( -- ) \ Loads X and P from M, advances RX, and enables interrupts.
$71 PLAIN DIS, ( -- ) \ Loads X and P from M, advances RX, and disables interrupts.
$78 PLAIN SAV, ( -- ) \ Stores T in M.
$79 PLAIN MARK, ( -- ) \ Saves X and P in T and on the stack at R2, and copies P to X.
$7A PLAIN REQ, ( -- ) \ Clears Q.
$7B PLAIN SEQ, ( -- ) \ Sets Q.
$60 ON-PORT OUT, ( port -- ) \ Sends M to the port, and advances RX.
$68 ON-PORT INP, ( port -- ) \ Reads the port into M and D.

( Branches within a page )
$30 SHORT BR, ( addr -- ) \ Branches always.
$31 SHORT BQ, ( addr -- ) \ Branches if Q is set.
$32 SHORT BZ, ( addr -- ) \ Branches if D is zero.
$33 SHORT BDF, ( addr -- ) \ Branches if DF is set.
$34 SHORT B1, ( addr -- ) \ Branches if EF1 is asserted.
$35 SHORT B2, ( addr -- ) \ Branches if EF2 is asserted.
$36 SHORT B3, ( addr -- ) \ Branches if EF3 is asserted.
$37 SHORT B4, ( addr -- ) \ Branches if EF4 is asserted.
$39 SHORT BNQ, ( addr -- ) \ Branches if Q is clear.
$3A SHORT BNZ, ( addr -- ) \ Branches if D is not zero.
$3B SHORT BNF, ( addr -- ) \ Branches if DF is clear.
$3C SHORT BN1, ( addr -- ) \ Branches if EF1 is not asserted.
$3D SHORT BN2, ( addr -- ) \ Branches if EF2 is not asserted.
$3E SHORT BN3, ( addr -- ) \ Branches if EF3 is not asserted.
$3F SHORT BN4, ( addr -- ) \ Branches if EF4 is not asserted.

( Branches to anywhere )
$C0 LONG LBR, ( addr -- ) \ Branches always.
$C1 LONG LBQ, ( addr -- ) \ Branches if Q is set.
$C2 LONG LBZ, ( addr -- ) \ Branches if D is zero.
$C3 LONG LBDF, ( addr -- ) \ Branches if DF is set.
$C9 LONG LBNQ, ( addr -- ) \ Branches if Q is clear.
$CA LONG LBNZ, ( addr -- ) \ Branches if D is not zero.
$CB LONG LBNF, ( addr -- ) \ Branches if DF is clear.

( Skips )
$38 PLAIN SKP, ( -- ) \ Skips a byte.
$C8 PLAIN LSKP, ( -- ) \ Skips two bytes.
$CD PLAIN LSQ, ( -- ) \ Skips two bytes if Q is set.
$CE PLAIN LSZ, ( -- ) \ Skips two bytes if D is zero.
$CF PLAIN LSDF, ( -- ) \ Skips two bytes if DF is set.
$C5 PLAIN LSNQ, ( -- ) \ Skips two bytes if Q is clear.
$C6 PLAIN LSNZ, ( -- ) \ Skips two bytes if D is not zero.
$C7 PLAIN LSNF, ( -- ) \ Skips two bytes if DF is clear.
$CC PLAIN LSIE, ( -- ) \ Skips two bytes if interrupts are enabled.

( RCA's other names )
$76 PLAIN RSHR, ( -- ) \ Rotates D right, through DF.
$7E PLAIN RSHL, ( -- ) \ Rotates D left, through DF.
$33 SHORT BPZ, ( addr -- ) \ Branches if a subtraction gave zero or more.
$33 SHORT BGE, ( addr -- ) \ Branches if a subtraction did not borrow.
$3B SHORT BM, ( addr -- ) \ Branches if a subtraction gave less than zero.
$3B SHORT BL, ( addr -- ) \ Branches if a subtraction borrowed.
$38 SHORT NBR, ( addr -- ) \ Never branches.
$C8 LONG NLBR, ( addr -- ) \ Never branches.

( A test is the opcode that branches when it is false )
$39 CONSTANT Q ( -- test ) \ Tests whether Q is set.
$3A CONSTANT Z ( -- test ) \ Tests whether D is zero.
$3B CONSTANT DF ( -- test ) \ Tests whether DF is set.
$3C CONSTANT EF1 ( -- test ) \ Tests whether EF1 is asserted.
$3D CONSTANT EF2 ( -- test ) \ Tests whether EF2 is asserted.
$3E CONSTANT EF3 ( -- test ) \ Tests whether EF3 is asserted.
$3F CONSTANT EF4 ( -- test ) \ Tests whether EF4 is asserted.
\ Turns a test round.
: NOT ( test -- test' )  8 XOR ;

( Control structures. Their numbers differ from the compiler's, so that the two cannot be mixed. )
| $30 CONSTANT NEVER
| : TEST, ( test -- )  DEPTH 0= NO-TEST ?ERROR  DUP $FFF0 AND NEVER - NO-TEST ?ERROR  C, ;
| : OPENS ( n -- n )  1 UNRESOLVED +! ;
| : CLOSES ( n1 n2 -- )  DEPTH 3 < 19 ?ERROR ?PAIRS  -1 UNRESOLVED +! ;
| : ARRIVE ( at -- )  HERE OVER ?FAULT  HERE SWAP C! ;
\ Runs the code that follows only if the test holds.
: IF, ( test -- at 12 )  TEST, HERE 0 C,  12 OPENS ;
\ Starts the part of an IF, that runs when its test fails.
: ELSE, ( at 12 -- at' 12 )  12 CLOSES  NEVER IF, ROT ARRIVE ;
\ Ends an IF, structure.
: ENDIF, ( at 12 -- )  12 CLOSES ARRIVE ;
ALIAS THEN, ENDIF,
\ Starts a loop.
: BEGIN, ( -- addr 11 )  HERE 11 OPENS ;
\ Goes back to BEGIN, unless the test holds.
: UNTIL, ( addr 11 test -- )  TEST, 11 CLOSES TARGET, ;
\ Goes back to the start of the loop.
: AGAIN, ( addr 11 -- )  NEVER UNTIL, ;
\ Leaves the loop, for the code after REPEAT, unless the test holds.
: WHILE, ( addr 11 test -- addr 11 at 14 )  IF, 2+ ;
\ Goes back to the start of a loop that has a WHILE, in it.
: REPEAT, ( addr 11 at 14 -- )  14 CLOSES >R AGAIN, R> ARRIVE ;
\ Returns to Forth. Outside a control structure, it also completes the word.
: NEXT ( -- )  $C SEP, FINISH ;

FORTH DEFINITIONS

( R7 is the program counter while R3 is loaded )
\ Runs the machine code at addr, as if it were a CODE word.
CODE GO ( addr -- )
  HERE 7 +  DUP 8 RSHIFT LDI, 7 PHI,  LDI, 7 PLO,  7 SEP,
  9 LDA, 3 PHI,  9 LDN, 3 PLO,  9 DEC, 9 DEC, 9 DEC,  3 SEP,
END-CODE
