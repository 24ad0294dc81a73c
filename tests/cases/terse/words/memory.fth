( Fetching, storing and moving, with and without write protection )
4 FLD !  5 VARIABLE V  8 BARRAY BYTES  TABLE LOW 1 , 2 ,
9 V SET NINE
: .BYTES 8 0 DO I BYTES B@ . LOOP CR ;
: MAIN V ? 258 V ! V BYTE B@ . V 1+ B@ . 2 V +! V @ . V 1+! V ?
  V 1-! V 1-! V ? 259 V 1+ B! V ? V ZERO V ? NINE V ? CR
  8 0 DO I I BYTES B! LOOP 0 BYTES 4 BYTES 1 MOVE .BYTES
  2 BYTES 3 BYTES 3 BMOVE 0 BYTES 7 BYTES 0 BMOVE .BYTES
  PROT 7 V ! V ? 8 16384 ! 16384 ? 0 LOW 1 LOW 0 MOVE
  UNPROT 3 0 LOW ! 0 LOW ? 4 1 LOW U! 1 LOW ? CR ;
