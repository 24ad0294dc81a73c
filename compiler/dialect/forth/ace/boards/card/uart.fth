( The CDP1854 UART )

| 5 CONSTANT UART-CONTROL  | 6 CONSTANT UART-DATA
| : DRAIN-UART ( -- )  UART-CONTROL INP DROP  UART-DATA INP DROP ;
( Eight bits, even parity, two stop bits and interrupts )
| : START-UART ( -- )  DRAIN-UART  $3E UART-CONTROL OUTP  DRAIN-UART ;

VARIABLE ERRS ( -- addr ) \ Holds three bytes, which count the UART's overrun, parity and framing errors.
0 C,
( Macros for the handler, which has the status at R2. A count stops at 255. )
ASSEMBLER
| : TALLY, ( bit -- )  LDX, ANI,  Z NOT IF,  7 LDN, 1 ADI,  DF NOT IF, 7 STR, ENDIF,  ENDIF,  7 INC, ;
| : COUNT-ERRORS, ( -- )  ERRS POINT,  2 TALLY, 4 TALLY, 8 TALLY, ;
FORTH

( Shift In sets CAPS, and Shift Out clears it )
| : PASSES? ( char -- flag )  DUP 31 - 97 U<  OVER 13 = OR  SWAP 8 = OR ;
| : FILTERED ( char -- char | -1 )
  DUP 15 = IF 1 CAPS ! THEN  CAPS @ 0= OVER PASSES? OR IF EXIT THEN  14 = IF 0 CAPS ! THEN -1 ;
