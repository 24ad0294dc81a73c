( A fetch whose address wraps around finds a stack that lies in the first bytes of memory )
-4 VARIABLE RECORD
: FIELD RECORD @ DUP @ DROP 20 + @ ;
: MAIN 256 S0 ! SP! 120 0 DO I LOOP FIELD >R SP! R> . CR ;
