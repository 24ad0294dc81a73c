( Screens written to the RAM disk load one another, and the tools show names and memory )
DECIMAL EDITOR
5 CLEAR 0 P 1 . NEXT-SCREEN 2 .
6 CLEAR 15 P BLK ? ;S 3 .
FORTH
VOCABULARY FEW  FEW DEFINITIONS  : ONE ;  : TWO ;  FORTH DEFINITIONS
: SEAL ( -- )  0 [ FEW ] ' ONE [ FORTH ] LFA ! ;
: NEXT-SCREEN ( -- )  [COMPILE] --> ;
: MAIN  5 6 THRU  5 BLOCK 4 + C/L 4 - BLANKS  5 LOAD CR
  SEAL FEW WORDS VLIST [COMPILE] FORTH  HEX 5 BLOCK 3 DUMP ;
