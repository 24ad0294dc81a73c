( The heap. A piece starts with its size, plus one while it is in use. Free pieces are linked )
( by their second cells, lowest first, and no two touch. The lowest goes back to the dictionary. )

| VARIABLE FREE-LIST
| : PIECE-SIZE ( u -- size )  $F000 UMIN 3 + -2 AND 4 UMAX ;
| : IN-USE ( size piece -- addr )  SWAP 1+ OVER ! 2+ ;
| : CARVE ( size link -- addr )
  2DUP @ @ SWAP - 4 U< IF NIP DUP @ DUP 2+ @ ROT !  DUP @ SWAP ELSE @ OVER NEGATE OVER +!  DUP @ + THEN IN-USE ;
\ Takes u bytes from the heap.
: ALLOCATE ( u -- addr ior )
  PIECE-SIZE FREE-LIST BEGIN DUP @ WHILE 2DUP @ @ U<= IF CARVE 0 EXIT THEN @ 2+ REPEAT DROP
  DUP UNUSED U> IF DROP 0 -59 ELSE DUP NEGATE HEAP-FLOOR +!  HEAP-FLOOR @ IN-USE 0 THEN ;

| : GIVEN? ( addr -- flag )
  2- DUP HEAP-FLOOR @ #CEILING WITHIN  OVER @ 1 AND 0<> AND  SWAP DUP @ 1- #CEILING ROT - U<= AND ;
| : JOIN-NEXT ( piece -- )  DUP DUP @ + OVER 2+ @ = IF DUP 2+ @ 2DUP 2+ @ SWAP 2+ ! @ SWAP +! ELSE DROP THEN ;
\ Gives back what ALLOCATE or RESIZE has left.
: FREE ( addr -- ior )
  DUP GIVEN? 0= IF DROP -60 EXIT THEN  2- -1 OVER +!
  FREE-LIST BEGIN 2DUP @ 1- U> WHILE @ 2+ REPEAT
  2DUP @ SWAP 2+ !  2DUP !  SWAP JOIN-NEXT  DUP FREE-LIST = IF DROP ELSE 2- JOIN-NEXT THEN
  FREE-LIST @ HEAP-FLOOR @ = IF FREE-LIST @ DUP 2+ @ FREE-LIST !  @ HEAP-FLOOR +! THEN  0 ;
\ Makes an area u bytes long, which may move it. If that fails, the area is as it was.
: RESIZE ( addr u -- addr' ior )
  OVER 0= IF NIP ALLOCATE EXIT THEN  OVER GIVEN? 0= IF DROP -61 EXIT THEN
  OVER 2- @ 3 - 2DUP U<= IF 2DROP 0 EXIT THEN
  SWAP ALLOCATE IF 2DROP -61 EXIT THEN  >R OVER R@ ROT CMOVE  FREE R> SWAP ;
