( dialect: forth2012 )
( A limit of 0 or less lies 65,536 higher )
: TOTAL ( n -- sum )  0 SWAP 0 DO I + LOOP ;
