( Conditions and loops )
: SIZE 10 < IF 1 ELSE 2 THEN . ;
: STEPS 7 0 DO I . 3 +LOOP 0 4 DO I . -2 +LOOP 0 5 DO I . LOOP ;
: NEST 3 1 DO 9 0 DO I 1 = IF LEAVE THEN J . I . LOOP LOOP ;
( Two structures overlap, as in the paper's assembler )
: CROSS IMMEDIATE SWAP ;
: DOWN 3 BEGIN DUP IF DUP . 1 - 0 CROSS END THEN . ;
: MAIN 3 SIZE 30 SIZE CR STEPS CR NEST CR DOWN CR ;
