( dialect: ace )
( A checksum that is made of short CODE words, as an 1802 program would have them )
CODE SWAB ( n -- n' )  9 LDA, 7 PLO,  9 LDN, 7 PHI,  7 GLO, 9 STR,  9 DEC, 7 GHI, 9 STR, NEXT
CODE ROL ( n -- n' )  9 LDA, SHL,  9 LDN, SHLC, 9 STR,  9 DEC, 9 LDN, SHLC, 9 STR, NEXT
CODE PLUS ( a b -- sum )  9 SEX,  9 INC, 9 LDN, 9 DEC, 9 DEC, ADD, 9 STR,
  9 INC, 9 LDN, 9 DEC, 9 DEC, ADC, 9 STR,  NEXT
CODE PEEK ( addr -- byte )  9 LDA, 8 PHI,  9 LDN, 8 PLO,  8 LDN, 9 STR,  9 DEC, 0 LDI, 9 STR, NEXT
FORTH DECIMAL
0 VARIABLE DATA 1000 ALLOT
: SETUP  1000 0 DO I 37 * DATA I + C! LOOP ;
: DIGEST ( sum -- sum' )  1000 0 DO ROL DATA I + PEEK PLUS SWAB I XOR LOOP ;
: MAIN  SETUP 1  30000 0 DO DIGEST LOOP U. CR ;
