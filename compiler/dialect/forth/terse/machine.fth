( What stands in for the Z80, its ports and the editors )

( CODE words are 1802 code )
\ Makes the assembler the vocabulary that is searched first.
ALIAS ASM ASSEMBLER
| : ASSEMBLING? ( -- flag )  CONTEXT @ [ ' ASSEMBLER 6 + ] LITERAL = ;
ASSEMBLER DEFINITIONS
\ Returns to Forth. Outside a control structure, it also ends the word and leaves the assembler.
: NEXT ( -- )  NEXT  UNRESOLVED @ 0= IF END-CODE THEN ;
FORTH DEFINITIONS

( The 1802 has no lines for a sub-port's number, so its devices see only the port's )
\ Reads a byte from the port in the low byte of u, which is 1 to 7.
: INP ( u -- byte )  $FF AND INP ;
\ Sends a byte to the port in the low byte of u, which is 1 to 7.
: OUTP ( byte u -- )  $FF AND OUTP ;

\ Makes the line editor the vocabulary that is searched first.
ALIAS EDIT EDITOR
\ Stops with an error, as this editor is not supplied.
: TECO ( -- )  FAIL" the TECO editor is not supplied: use EDIT, or edit the source file" ;
