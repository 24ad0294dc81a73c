( Screen 4 has no say in the text of an error )
: MAIN 41 4 BLOCK 140 + C!  5 ERROR ;
