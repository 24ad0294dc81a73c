( A piece keeps its contents when it grows, and a refusal is an ior )
: PIECE ( n -- addr )  ALLOCATE THROW ;
: MAIN  4 PIECE 4 PIECE {: A B :}  S" abcd" A SWAP MOVE  S" wxyz" B SWAP MOVE
  A 500 RESIZE . TO A  A 4 TYPE B 4 TYPE SPACE
  -1 ALLOCATE 0<> . DROP  A -1 RESIZE 0<> . A = .  A FREE . B FREE .
  200 0 DO 20000 PIECE FREE THROW LOOP ." reused" CR ;
