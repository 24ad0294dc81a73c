( The test keeps the address in XS: it cannot wrap, and needs no guard )
CREATE XS 400 ALLOT
: F ( i -- )  DUP 400 U< IF 1 SWAP XS + C! ELSE DROP THEN ;
