( Control structures. While one is open, the stack holds an address and a tag. The tag's low byte )
( is the structure's kind, and its high byte is the node that tells what the return stack held. )

| 1 CONSTANT DEST  | 2 CONSTANT ORIG  | 3 CONSTANT IN-DO  | 5 CONSTANT IN-CASE  | 7 CONSTANT IN-COLON
| 255 CONSTANT NOWHERE  ( the node of a branch that control never comes to )
| : TAG ( kind -- tag )  TOP-NODE @ 8 LSHIFT OR ;
| : UNTAG ( addr tag kind -- addr node )  ?COMP DEPTH 3 < 19 ?ERROR  OVER 255 AND ?PAIRS  8 RSHIFT ;
| : ORIG, ( xt -- orig )  ?COMP , AHEAD  ORIG TAG  UNREACHED @ NOWHERE 8 LSHIFT AND OR ;
| : DEST, ( dest xt -- )  >R DEST UNTAG SHED  R> , BACK ;

\ Copies the nth open structure to the top of the stack, counting from 0.
: CS-PICK ( n -- )  2* 2+ DUP >R PICK R> PICK ;
\ Brings the nth open structure to the top of the stack, counting from 0.
: CS-ROLL ( n -- )  2* 2+ DUP >R ROLL R> ROLL ;
\ Runs what follows only if the flag is true.
: IF ( flag -- )  ['] 0BRANCH ORIG, ; IMMEDIATE
\ Jumps to the THEN that pairs with it.
: AHEAD ( -- )  ['] BRANCH ORIG,  UNREACHED ON ; IMMEDIATE
\ Ends an IF.
: THEN ( -- )
  ORIG UNTAG  DUP NOWHERE = IF DROP LAND EXIT THEN
  UNREACHED @ IF TOP-NODE ! ELSE DUP SHED
    0 ABOVE-LIVE OVER TOP-NODE @ >R TOP-NODE ! 0 ABOVE-LIVE R> TOP-NODE ! <>
    IF FAIL" the ways that meet here have different locals on top of the return stack" THEN DROP THEN
  LAND  UNREACHED OFF ; IMMEDIATE
\ Starts the part of an IF that runs when its flag is false.
: ELSE ( -- )  2DUP ORIG UNTAG NIP DUP NOWHERE <> IF DUP SHED THEN DROP
  [COMPILE] AHEAD 2SWAP [COMPILE] THEN ; IMMEDIATE
\ Starts a loop that has no count.
: BEGIN ( -- )  ?COMP HERE DEST TAG  UNREACHED OFF ; IMMEDIATE
\ Goes back to BEGIN unless the flag is true.
: UNTIL ( flag -- )  ['] 0BRANCH DEST, ; IMMEDIATE
\ Goes back to BEGIN.
: AGAIN ( -- )  ['] BRANCH DEST,  UNREACHED ON ; IMMEDIATE
\ Leaves the loop, for the word after REPEAT, if the flag is false.
: WHILE ( flag -- )  2DUP DEST UNTAG 2DROP  [COMPILE] IF 2SWAP ; IMMEDIATE
\ Goes back to the BEGIN of a loop that has a WHILE.
: REPEAT ( -- )  [COMPILE] AGAIN [COMPILE] THEN ; IMMEDIATE

( Counted loops )
| : DO, ( xt -- addr tag )  ?COMP , HERE 0 ,  3 0 DO PUSHED +NODE LOOP  IN-DO TAG ;
| : LOOP, ( addr tag xt -- )
  >R IN-DO UNTAG DUP SHED  3 0 DO NODE@ DROP LOOP TOP-NODE !  R> , DUP 2+ BACK LAND  UNREACHED OFF ;
\ Starts a loop that counts from index, until that crosses from just below the limit to the limit.
: DO ( limit index -- )  ['] (DO) DO, ; IMMEDIATE  { after-two-numbers }
\ Does the same, but skips the loop if the index equals the limit.
: ?DO ( limit index -- )  ['] (?DO) DO, ; IMMEDIATE
\ Skips the loop unless the index is less than the limit.
: +DO ( limit index -- )  ?COMP COMPILE TUCK COMPILE MAX COMPILE SWAP [COMPILE] ?DO ; IMMEDIATE
\ Does the same with unsigned numbers.
: U+DO ( limit index -- )  ?COMP COMPILE TUCK COMPILE UMAX COMPILE SWAP [COMPILE] ?DO ; IMMEDIATE
\ Adds one to the index, and goes round again unless that is the limit.
: LOOP ( -- )  ['] (LOOP) LOOP, ; IMMEDIATE
\ Adds n to the index, and goes round again unless that ends the count.
: +LOOP ( n -- )  ['] (+LOOP) LOOP, ; IMMEDIATE
\ Goes on after the end of the innermost counted loop.
: LEAVE ( -- )
  ?COMP  2 ABOVE-LIVE TOP-NODE @ CELLS-IN < 0= 19 ?ERROR  DROP-LOCALS COMPILE LEAVE  UNREACHED ON ; IMMEDIATE

( Choosing among cases )
\ Starts a choice among cases, by the cell on top of the stack.
: CASE ( n -- n )  ?COMP 0 IN-CASE TAG ; IMMEDIATE
\ If n equals m, drops both and runs what follows. Otherwise keeps n, and goes on after ENDOF.
: OF ( n m -- | n )  ?COMP COMPILE OVER COMPILE = [COMPILE] IF COMPILE DROP ; IMMEDIATE
\ Ends a case, and goes on after ENDCASE.
: ENDOF ( -- )  [COMPILE] ELSE ; IMMEDIATE
\ Ends a choice, and drops the cell that no case has matched.
: ENDCASE ( n -- )
  ?COMP COMPILE DROP  BEGIN DUP 255 AND ORIG = WHILE [COMPILE] THEN REPEAT  IN-CASE UNTAG 2DROP ; IMMEDIATE
ALIAS ENDIF THEN

( Exceptions )
\ Runs a word, and leaves 0. If that throws n, puts the stack back to its depth and leaves n.
: CATCH ( xt -- 0 | n )  (CATCH) EXECUTE (RDROP) [ 3 , ] 0 ;
\ Unless n is 0, goes back to the innermost CATCH with it, or else stops with an error.
: THROW ( n -- )  ?DUP IF (THROW) THEN ;
\ Throws -1.
: ABORT ( -- )  -1 (THROW) ;
