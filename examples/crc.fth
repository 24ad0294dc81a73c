( dialect: ace )
( The CRC-16 of XMODEM in 1802 machine code, checked against )
( the same thing in Forth. )
(   forthc run examples/crc.fth )
HEX
7 CONSTANT SUM     8 CONSTANT SOURCE   9 CONSTANT SP
0F CONSTANT LEFT   0E CONSTANT BITS

( A short branch cannot leave its page )
: NEW-PAGE ( -- )  HERE FF OR 1+ HERE - ALLOT ;

( The assembler is Forth, so a macro is a colon definition )
ASSEMBLER DEFINITIONS
: POP, ( r -- )
  SP LDA, DUP PHI,  SP LDN, PLO,  SP DEC, SP DEC, SP DEC, ;
: PUSH, ( r -- )
  SP INC, SP INC,  DUP GHI, SP STR,
  SP INC, GLO, SP STR,  SP DEC, ;
: DOUBLE, ( r -- )
  DUP GLO, SHL, DUP PLO,  DUP GHI, SHLC, PHI, ;
: NONZERO ( r -- test )  DUP GHI, 2 STR, GLO, OR,  Z NOT ;
FORTH DEFINITIONS

NEW-PAGE ASSEMBLER
CODE CRC ( addr n -- crc )
  2 SEX,  LEFT POP,  SOURCE POP,  0 LDI, SUM PHI, SUM PLO,
  BEGIN, LEFT NONZERO WHILE,
    SOURCE LDA, 2 STR,  SUM GHI, XOR, SUM PHI,
    8 LDI, BITS PLO,
    BEGIN,
      SUM DOUBLE,
      DF IF,
        SUM GHI, 10 XRI, SUM PHI,  SUM GLO, 21 XRI, SUM PLO,
      ENDIF,
      BITS DEC, BITS GLO,
    Z UNTIL,
    LEFT DEC,
  REPEAT,
  SUM PUSH,
NEXT

( A defining word: each of its words leaves the text that )
( follows its name, up to a quote )
: TEXT: ( -- )  CREATE  22 WORD HERE C@ 1+ ALLOT  SMUDGE
  ;CODE ( -- addr n )
  0B LDA, 7 PLO,  0 LDI, 7 PHI,  0B PUSH,  7 PUSH,  0C SEP,
FORTH

: +BYTE ( crc byte -- crc' )
  100 * XOR  8 0 DO DUP DUP + SWAP 0< IF 1021 XOR THEN LOOP ;
: FORTH-CRC ( addr n -- crc )
  0 -ROT OVER + SWAP DO I C@ +BYTE LOOP ;
: REPORT ( addr n -- )
  2DUP CRC 4.R SPACE  2DUP FORTH-CRC 4.R 2 SPACES  TYPE CR ;

TEXT: CHECK 123456789"
TEXT: PANGRAM The quick brown fox jumps over the lazy dog"

." 1802 Forth" CR  CHECK REPORT  PANGRAM REPORT ;S
