( A divisor that the loop does not change becomes a reciprocal )
: SHARES ( divisor count -- sum )  0 SWAP 0 DO I 3 PICK / + LOOP SWAP DROP ;
