( A fetch whose address wraps around finds a stack that lies in the first bytes of memory )
0 VARIABLE RECORD
: FIELD RECORD @ DUP @ DROP 14 + @ ;
: LOW-STACK 256 S0 ! SP! ;
: SHOW 122 0 DO I LOOP FIELD >R SP! R> . CR ;
: MAIN -2 RECORD ! LOW-STACK SHOW ;
