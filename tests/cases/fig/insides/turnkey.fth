( A word that is patched into ABORT runs in place of the error, and after COLD )
: HELLO ." hello " DEPTH . BASE @ . CR ;
' HELLO CFA ' ABORT 6 + !
LATEST 12 +ORIGIN !  HERE 28 +ORIGIN !  HERE 30 +ORIGIN !
1 2 HEX ABORT ." not reached"
COLD
." next"
