( Two bounds on one cell are one test )
VARIABLE DIGITS
: COUNT-DIGIT ( c -- )  DUP 47 > SWAP 58 < AND IF 1 DIGITS +! THEN ;
