( Ackermann's function: recursion hundreds of calls deep )
VARIABLE M   3 M !   VARIABLE N   5 N !
: ACKERMANN ( m n -- a )
  OVER 0= IF SWAP DROP 1+ ELSE
  DUP 0= IF DROP 1- 1 RECURSE ELSE
  OVER SWAP 1- RECURSE SWAP 1- SWAP RECURSE THEN THEN ;
: MAIN 0 5000 0 DO M @ N @ ACKERMANN + 65535 AND LOOP U. CR ;
