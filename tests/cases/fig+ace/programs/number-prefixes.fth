( NUMBER is patched, so that the system reads $ numbers in hex )
DECIMAL
: PREFIXED ( addr -- d )
  BASE @ >R  DUP 1+ C@ 36 = IF HEX 1+ ENDIF
  -1 DPL !  0 0 ROT (NUMBER) C@ BL - 0 ?ERROR  R> BASE ! ;
' PREFIXED CFA ' NUMBER !  ' ;S CFA ' NUMBER 2+ !
: HEXED $FF . 10 . $10 . CR ;
: MAIN HEXED ;
