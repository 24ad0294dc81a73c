( The 2 and the 5 become one displacement )
: F ( a b -- c )  255 AND 2+ SWAP 255 AND + 5 + C@ ;
