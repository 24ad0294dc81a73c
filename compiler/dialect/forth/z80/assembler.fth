( TERSE's assembler: 8080 mnemonics, and TDL's for the Z80. The source comes before the destination. )

( The numbers of its errors )
| 8001 CONSTANT LACKING  | 8002 CONSTANT EXTRA  | 8003 CONSTANT UNSUITABLE  | 8004 CONSTANT TOO-FAR
| 8005 CONSTANT NO-DIGIT  | 8006 CONSTANT NOT-RELATIVE  | 8007 CONSTANT NO-LABEL

( Registers wait on a list of their own, for the mnemonic to take them )
| VARIABLE WAITING  | VARIABLE OPERANDS  2 ALLOT
| : ?WRONG ( flag n -- )  OVER IF 0 WAITING ! THEN ?ERROR ;
| : GIVE ( code -- )  WAITING @ 2 = EXTRA ?WRONG  WAITING @ 2* OPERANDS + !  1 WAITING +! ;
| : TAKE ( -- code )  WAITING @ 0= LACKING ?WRONG  -1 WAITING +!  WAITING @ 2* OPERANDS + @ ;

( Two passes are a loop outside definitions )
| VARIABLE FIRST-PASS  | VARIABLE FIRST-DP  | VARIABLE FIRST-VPTR
| : FIRST-PASS? ( -- flag )  FIRST-PASS @ 0> LOOPS @ 0> AND ;
\ Starts text that is read twice, so that a label can be used before its place is known.
: <ASSEMBLE ( -- )
  FIRST-PASS? IF FAIL" `<ASSEMBLE` does not nest" THEN
  HERE FIRST-DP !  VPTR @ FIRST-VPTR !  1 FIRST-PASS !  [[ ;
\ The first time, takes back all that has been laid down since <ASSEMBLE, and reads on from there.
: ASSEMBLE> ( -- )
  FIRST-PASS? DUP IF FIRST-DP @ (DISCARD)  FIRST-VPTR @ VPTR ! THEN  0 FIRST-PASS !  0= ]] ;

( Laying bytes )
| VARIABLE LISTING
\ Prints in hex each byte that is assembled from now on.
: .OPS ( -- )  1 LISTING ! ;
\ Stops printing the bytes that are assembled.
: .NOPS ( -- )  0 LISTING ! ;
| : BYTE, ( byte -- )
  WAITING @ EXTRA ?WRONG  LISTING @ FIRST-PASS? 0= AND IF DUP 2 .HEX SPACE THEN  C, ;
| : CELL, ( n -- )  DUP BYTE, 8 RSHIFT BYTE, ;
| : OP, ( opcode -- )  DUP 8 RSHIFT ?DUP IF BYTE, THEN BYTE, ;  ( a prefix is the high byte )
| : DISTANCE ( at target -- byte )  SWAP 1+ -  DUP $80 + $FF00 AND 0= FIRST-PASS? OR 0= TOO-FAR ?WRONG ;
| : OFFSET, ( target -- )  HERE SWAP DISTANCE BYTE, ;

( Definitions and labels )
| : ASSEMBLE ( -- )  0 WAITING !  ASM ;
\ Starts a word in machine code, with the name that comes next, and selects the assembler.
: CODE ( -- )  ?EXEC  0 DEFINE  HERE DUP CFA !  ASSEMBLE ;  { defines-code }
\ Defines a constant for the address of the code that is assembled next, and selects the assembler.
: SUBR ( -- )  0 CONSTANT  HERE DUP 2- !  ASSEMBLE ;  { defines-code }
\ Defines a constant of -1, which LABEL will set.
: FORWARD ( -- )  CONTEXT @  -1 CONSTANT  CONTEXT ! ;  { defines }
ALIAS F= FORWARD
| : CONSTANT? ( xt -- flag )  @ ['] CONSTANT - 16 U< ;  ( its code field leads into that word )
\ Makes HERE the value of the constant that is named next.
: LABEL ( -- )  NEEDED CCALC  DUP CONSTANT? 0= NO-LABEL ?WRONG  HERE SWAP 3 + ! ;  { reads-name }

( Whether control structures make relative jumps )
| VARIABLE RELATIVE
\ Makes the assembler's control structures use absolute jumps, as at the start.
: .ABS ( -- )  0 RELATIVE ! ;
\ Makes the assembler's control structures use relative jumps.
: .REL ( -- )  1 RELATIVE ! ;

ASM DEFINITIONS
INCLUDE z80/forms.fth
INCLUDE z80/mnemonics.fth
INCLUDE z80/structures.fth
FORTH DEFINITIONS
