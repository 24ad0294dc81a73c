( Control structures, inside definitions and outside them )

\ Starts compiling.
: ] ( -- )  1 STATE ! ; IMMEDIATE
\ Makes the newest word run even while compiling.
ALIAS IMMED IMMEDIATE
\ Goes back to BEGIN.
ALIAS 0END AGAIN
\ If m equals n, drops both and runs what follows. Otherwise keeps m, and goes to ELSE or THEN.
: CASE ( m n -- | m )  ?COMP COMPILE OVER COMPILE = [COMPILE] IF COMPILE DROP ; IMMEDIATE

( A loop outside definitions reads its text again. Each open one has a frame of six cells: )
( whether it counts, its index and limit, and the place of its text. )
8 | CONSTANT MOST-LOOPS
HERE MOST-LOOPS 12 * ALLOT | CONSTANT FRAMES
| : FRAME ( n -- frame )  12 * FRAMES + ;
| : MARK ( addr -- )  >R  (LINE@) R@ !  BLK @ R@ 2+ !  >IN @ R> 4 + ! ;
| : REWIND ( addr -- )  DUP @ (LINE!)  DUP 2+ @ BLK !  4 + @ >IN ! ;
| : OPEN ( limit index counts -- )
  LOOPS @ MOST-LOOPS = IF FAIL" loops outside definitions nest at most 8 deep" THEN
  LOOPS @ FRAME >R  1 LOOPS +!  R@ ! R@ 2+ ! R@ 4 + !  R> 6 + MARK ;
| : INNERMOST ( counts -- frame )  LOOPS @ 0= 19 ?ERROR  LOOPS @ 1- FRAME  DUP @ ROT ?PAIRS ;
| : CLOSE ( done frame -- )  SWAP IF DROP -1 LOOPS +! ELSE 6 + REWIND THEN ;
\ Starts a loop outside definitions, which ]] ends.
: [[ ( -- )  0 0 0 OPEN ;
\ Reads the text from [[ again unless the flag is true.
: ]] ( flag -- )  0 INNERMOST CLOSE ;
\ Starts a counted loop outside definitions, which >> ends.
: << ( limit index -- )  1 OPEN ;
\ Adds one to the index, and reads the text from << again if it is short of the limit.
: >> ( -- )  1 INNERMOST >R  1 R@ 2+ +!  R@ 2+ @ R@ 4 + @ >=  R> CLOSE ;
| : QUIT ( -- )  0 LOOPS !  .NLIST QUIT ;

( Indices. Each compiles to one cell, so that SKIP can count on it. )
| : TEXT-INDEX ( nth -- index )
  LOOPS @ BEGIN DUP 0= 17 ?ERROR  1- DUP FRAME @ ROT SWAP - SWAP  OVER 0= UNTIL NIP FRAME 2+ @ ;
| : INDEX ( xt nth -- index | )  STATE @ IF DROP , ELSE NIP TEXT-INDEX THEN ;
| : +INDEX ( n xt nth -- n' | )  INDEX STATE @ 0= IF + THEN ;
| : I+ ( n -- n' )  R> R@ SWAP >R + ;
| : J+ ( n -- n' )  R> J SWAP >R + ;
| : K+ ( n -- n' )  R> K SWAP >R + ;
\ Leaves the index of the innermost loop.
: I ( -- index )  ['] I 1 INDEX ; IMMEDIATE
\ Leaves the index of the loop around the innermost one.
: J ( -- index )  ['] J 2 INDEX ; IMMEDIATE
\ Leaves the index of the third loop, counting outward.
: K ( -- index )  ['] K 3 INDEX ; IMMEDIATE
\ Adds I to n.
: I+ ( n -- n' )  ['] I+ 1 +INDEX ; IMMEDIATE
\ Adds J to n.
: J+ ( n -- n' )  ['] J+ 2 +INDEX ; IMMEDIATE
\ Adds K to n.
: K+ ( n -- n' )  ['] K+ 3 +INDEX ; IMMEDIATE
