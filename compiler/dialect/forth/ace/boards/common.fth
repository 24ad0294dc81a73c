( What the system is on any real board. The file that includes this one defines HANDLER, which )
( is the address of its interrupt handler, and LET-IN, which EI does, and TICKING, which TIC does. )

WITHOUT EI DI TIC RUN HALT INP OUTP ERRS
REPLACE DUMP
INCLUDE ace/system.fth

( Interrupts )
| CODE MASK ( -- )  3 SEX, DIS, $23 C, NEXT END-CODE
| CODE UNMASK ( -- )  3 SEX, RET, $23 C, NEXT END-CODE
| CODE VECTOR ( addr -- )  9 LDA, 1 PHI,  9 LDN, 1 PLO,  9 DEC, 9 DEC, 9 DEC, NEXT END-CODE
\ Enables interrupts, with the system's own handler.
: EI ( -- )  HANDLER VECTOR LET-IN ;
\ Disables interrupts. Tasks go on taking turns.
: DI ( -- )  MASK ;

( Macros for a handler. It leaves by the byte before its entry, so R1 is ready for the next time. )
ASSEMBLER
| : ENTER, ( -- exit )
  HERE RET,  2 DEC, SAV, 2 DEC, STXD,  SHRC, STXD,  7 GHI, STXD,  7 GLO, STXD, ;
| : RETURN, ( exit -- )  IRX,  LDXA, 7 PLO,  LDXA, 7 PHI,  LDXA, SHL,  LDXA, BR, ;
| : POINT, ( addr -- )  DUP HIGH LDI, 7 PHI,  LDI, 7 PLO, ;
FORTH

( Tasks )
\ Lets the task whose number is the low three bits of n take turns, and ends its wait for a tic.
: RUN ( n -- )  7 AND RUN ;
\ Stops that task from taking turns, and cancels its timer.
: HALT ( n -- )  7 AND HALT ;
\ Waits for as many tics as the low byte of u says. If that is 0, waits for RUN.
: TIC ( u -- )  TICKING  $FF AND ?DUP IF TIC ELSE TASK# HALT PAUSE THEN ;

( Ports )
| : A-PORT ( n -- port )  7 AND 1 MAX ;
\ Reads a byte from the port that the low three bits of n give. Port 0 is port 1.
: INP ( n -- byte )  A-PORT INP ;
\ Sends a byte to that port.
: OUTP ( byte n -- )  A-PORT OUTP ;

\ Prints n bytes from addr up in base sixteen, in whole lines of sixteen.
: DUMP ( n addr -- )
  TUCK + SWAP DO
    CR I 4 .HEX 3 SPACES  I 16 + I DO SPACE I C@ 2 .HEX LOOP
  16 +LOOP ;
\ Does QUIT. If nothing has been defined and bit 0 of port 4 is set, it loads XSCREEN first.
: XQUIT ( -- )
  [COMPILE] [  4 INP 1 AND  HERE 32 +ORIGIN @ = AND
  IF CR ." loading from RAM disk" XSCREEN LOAD CR ." done" THEN QUIT ;
