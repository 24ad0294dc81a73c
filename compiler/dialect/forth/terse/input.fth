( The core's interpreter reads its text through these words )

| VARIABLE FRESH  ( whether the string at HERE is one that WORD has read )
| VARIABLE ACCESSED  $7FFF ACCESSED !  ( the block that was last used )
| : (TOKEN) ( -- flag )  0 FRESH !  BLK @ IF BLK @ ACCESSED ! THEN  (TOKEN) ;

| VARIABLE LOOPS  ( how many loops outside definitions are open )
| : (REFILL) ( -- screen )
  LOOPS @ 0= IF (REFILL) EXIT THEN
  (NEXT-LINE) 0= IF FAIL" the text ends inside a loop: `>>` or `]]` is missing, or `ASSEMBLE>`" THEN  0 ;
