( The product is the same in every pass )
: F ( a b -- n )  0 1000 0 DO 3 PICK 3 PICK * I XOR + LOOP >R 2DROP R> ;
