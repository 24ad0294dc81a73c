( The branch becomes a choice )
: F ( a b -- c )  2DUP < IF SWAP THEN DROP ;
