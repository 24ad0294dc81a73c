\ A level takes one cell of the return stack, but a native frame with a loop's worth of registers.
VARIABLE SEED  3 SEED !
: STIR ( -- )  SEED @ DUP 7 AND 1+ 0 DO I XOR 5 * LOOP SEED ! ;
: DEEP ( n -- n )  DUP IF STIR 1- RECURSE STIR 1+ THEN ;
