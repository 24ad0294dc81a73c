( The fields of an element are wrapped once )
CREATE POINTS 400 ALLOT
: NORM ( i -- n )  4 * POINTS + DUP @ SWAP 2+ @ + ;
