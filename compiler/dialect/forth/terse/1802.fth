( The 1802, standing in for the Z80 and its ports )

WITHOUT OUTP INP NEXT
INCLUDE core/assembler.fth
INCLUDE core/ports.fth

( CODE words are 1802 code )
\ Makes the assembler the vocabulary that is searched first.
ALIAS ASM ASSEMBLER
| : ASSEMBLING? ( -- flag )  CONTEXT @ [ ' ASSEMBLER 6 + ] LITERAL = ;
1806 | CONSTANT NOT-CODE  ( the error for a word that the assembler lacks )
ASSEMBLER DEFINITIONS
\ Returns to Forth. Outside a control structure, it also ends the word and leaves the assembler.
: NEXT ( -- )  NEXT  UNRESOLVED @ 0= IF END-CODE THEN ;
FORTH DEFINITIONS

( The 1802 has no lines for a sub-port's number, so its devices see only the port's )
\ Reads a byte from the port in the low byte of u, which is 1 to 7.
: INP ( u -- byte )  $FF AND INP ;
\ Sends a byte to the port in the low byte of u, which is 1 to 7.
: OUTP ( byte u -- )  $FF AND OUTP ;

INCLUDE terse/editors.fth
