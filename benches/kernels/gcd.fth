( Count coprime pairs by Euclid's algorithm )
VARIABLE TOP   1800 TOP !
: GCD ( a b -- c ) BEGIN ?DUP WHILE SWAP OVER MOD REPEAT ;
: TOTIENT ( n -- count )
  0 OVER 1+ 1 DO OVER I GCD 1 = IF 1+ THEN LOOP SWAP DROP ;
: MAIN 0 2 0 DO TOP @ 1+ 1 DO I TOTIENT + 65535 AND LOOP LOOP U. CR ;
