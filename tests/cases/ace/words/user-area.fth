( Machine code finds the user variables through RD, at the original's offsets )
CODE USER@ ( offset -- n )
  9 INC, 9 SEX, 0D GLO, ADD, 7 PLO,  0D GHI, 7 PHI,  9 DEC,
  7 LDA, 9 STR, 9 INC,  7 LDN, 9 STR, 9 DEC, NEXT FORTH
: MAIN  2 USER@ .  4 USER@ S0 6 - = .  14 USER@ HERE = .  28 USER@ .
  0 OUT ! ." abc" 1C USER@ .  OFFSET S0 - 6 + . CR ;
