( The mode is tested once, and not in every pass )
: APPLY ( n mode count -- n )  0 DO DUP IF SWAP I + ELSE SWAP I XOR THEN SWAP LOOP DROP ;
