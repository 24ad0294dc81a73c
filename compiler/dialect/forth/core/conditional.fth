( Choosing which text to interpret )

( Where these words are supplied, no search finds them )
| : OR-NAMED ( xt1 xt2 -- xt )
  OVER 0= IF DUP 2+ NFA  HERE OVER 1 (SEARCH) = IF SWAP THEN THEN DROP ;
| : NEXT-WORD ( -- xt | 0 )
  BEGIN BL (WORD) DROP HERE C@ 0= WHILE
    (NEXT-LINE) 0= IF FAIL" `IFTRUE` has no `IFEND`" THEN
  REPEAT NAMED DUP IF PFA CFA THEN
  ['] IFTRUE OR-NAMED  ['] OTHERWISE OR-NAMED  ['] IFEND OR-NAMED ;
| : LAYOUT? ( xt -- flag )  DUP ['] ( = OVER ['] \ = OR SWAP ['] --> = OR ;
| : NESTING ( xt -- n )  DUP ['] IFTRUE = SWAP ['] IFEND = - ;
| : SKIP-BRANCH ( -- )
  1 BEGIN NEXT-WORD >R  R@ LAYOUT? IF R@ EXECUTE THEN
    R@ NESTING +  DUP 1 = R> ['] OTHERWISE = AND OVER 0= OR UNTIL DROP ;
\ Skips the text up to OTHERWISE or IFEND, if the flag is false.
: IFTRUE ( flag -- )  0= IF SKIP-BRANCH THEN ;  { opens-choice }
\ Starts the text that IFTRUE chooses when its flag is false.
: OTHERWISE ( -- )  SKIP-BRANCH ;
\ Ends the text that IFTRUE chooses from.
: IFEND ( -- ) ;  { closes-choice }
