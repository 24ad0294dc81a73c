( Edges of the lowerings: whole-cell shifts, signed shifts of vectors, a store that straddles code )
CREATE XS 80 ALLOT   CREATE EDGE 1 ALLOT
: SHIFTS ( n -- )  18 15 DO DUP I SHIFT . DUP I NEGATE SHIFT . LOOP DROP CR ;
: SETUP  40 0 DO I 20 - 7 * XS I 2* + ! LOOP ;
: HALVE  40 0 DO XS I 2* + DUP @ 2/ SWAP ! LOOP ;
: SHOW  40 0 DO XS I 2* + ? 13 +LOOP CR ;
: SEVEN  7 ;
VARIABLE AIM
: POKE ( n -- )  AIM @ ! ;
: MAIN  -3 SHIFTS  SETUP HALVE SHOW
  KEY DROP  SEVEN .  ' SEVEN 1+ 1+ 1+ AIM !  AIM @ @ 1 XOR POKE  SEVEN . CR
  -1 AIM !  16705 POKE  0 C@ . -1 C@ . CR ;
