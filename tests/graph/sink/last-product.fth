( Only the last pass needs the product )
: F ( n -- n )  0 SWAP 0 DO DROP I I * LOOP ;
