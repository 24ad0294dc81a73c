( fig-FORTH on a Z80. As on the real system, a program brings its own assembler. )

( Assemblers for the 8080 find NEXT and the return stack's pointer in the code of ;S )
\ Returns from the definition. Outside one, stops interpreting the screen or line.
ALIAS ;S EXIT  { ends-text }
13 ALLOT
REPLACE ;S

INCLUDE fig/lower.fth

\ Makes the newest word run the machine code that is compiled after this one.
: (;CODE) ( -- )
  R> DUP C@ #DOES-MARK = IF FAIL" the code after `;CODE` cannot start with hex 68: put a NOP first" THEN
  NEWEST PFA CFA ! ;  { inline-code }
| : ?ENDS ( -- )  ?COMP ?CSP ;
\ Ends a defining word, and runs the assembler that has been patched in at offset 8 or 10.
: ;CODE ( -- )  ?ENDS COMPILE (;CODE) [COMPILE] [ SPARE SPARE ; IMMEDIATE  { starts-code }
PATCH-POINTS ;CODE 8 10

INCLUDE z80/ports.fth
ALIAS P@ INP
ALIAS P! OUTP

INCLUDE fig/upper.fth

( At hex 26 of the boot area lies the user pointer, and at 28 the return stack's. )
( From 2C on come DPUSH, HPUSH and NEXT, which is never run: to reach it is to be back in Forth. )
ORIGIN Z80-ORIGIN  #USER-AREA $26 +ORIGIN !  $E5D5 $2C +ORIGIN !

( The two operands in ;S: of the LHLD that it starts with, and of the JMP that it ends with )
$2A ' ;S 2+ C!  $28 +ORIGIN ' ;S 3 + !  $C3 ' ;S 12 + C!  $2E +ORIGIN ' ;S 13 + !
