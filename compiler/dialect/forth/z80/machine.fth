( What TERSE's interpreter must know of its Z80 assembler, and the ports )

( The assembler stays selected until the next word is defined )
| VARIABLE ASSEMBLER
| : IN-ASM? ( -- flag )  CONTEXT @ ASSEMBLER @ = ;
| : ENTRY ( code -- )  (HEADER)  LATEST LAST !  IN-ASM? IF CURRENT @ CONTEXT ! THEN ;
\ Makes the assembler the vocabulary that is searched first.
VOCABULARY ASM ( -- )
IMMEDIATE
' ASM 6 + ASSEMBLER !

( In hex, a misspelt mnemonic may look like a double number )
| : ASSEMBLING? ( -- flag )  IN-ASM?  HERE COUNT + 1- C@ ',' = AND ;
0 | CONSTANT NOT-CODE

INCLUDE z80/ports.fth

INCLUDE terse/editors.fth
