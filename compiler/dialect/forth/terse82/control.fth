( Forks and frames )

( A fork's words are a table in the thread, which is jumped over )
\ Starts a list of words, of which only number k is run, counting from 0.
: <FORK ( k -- )  ?COMP COMPILE BRANCH AHEAD 5 ; IMMEDIATE
| : ?WORDS ( table -- )
  BEGIN DUP HERE U< WHILE
    DUP PAST SWAP 2+ OVER - IF FAIL" a fork lists only words: give a number or a string a name" THEN
  REPEAT DROP ;
\ Ends the list of a fork. A k that is past it runs nothing.
: FORK> ( -- )
  5 PAIRED  DUP LAND 2+  DUP ?WORDS  HERE OVER - 2/
  COMPILE DUP COMPILE LIT , COMPILE U< [COMPILE] IF
  COMPILE 2* COMPILE LIT ROT , COMPILE + COMPILE @ COMPILE EXECUTE
  [COMPILE] ELSE COMPILE DROP [COMPILE] THEN ; IMMEDIATE

( A frame lies on the data stack: parameters, the pointer to the frame before, and then locals )
| VARIABLE FP
\ Makes a frame with n locals, which start as 0. The cells that were on the stack are its parameters.
: <FRAME ( n -- frame )  >R  FP @ SP@ FP !  R> BEGIN DUP 0> WHILE 0 SWAP 1- REPEAT DROP ;
\ Discards the frame, all that lies on it, and n parameters.
: FRAME> ( frame n -- )
  FP @ 0= IF FAIL" no frame is open" THEN
  >R  BEGIN SP@ FP @ U< WHILE DROP REPEAT  FP !  R> BEGIN DUP 0> WHILE NIP 1- REPEAT DROP ;
\ Leaves the address of parameter k. Number 1 was on top when the frame was made.
: PARAM ( k -- addr )  2* FP @ + ;
\ Leaves the address of local k, counting from 1.
: LOCAL ( k -- addr )  NEGATE PARAM ;

\ Does 0 <FRAME.
: 0<FRAME ( -- frame )  0 <FRAME ;
\ Does 0 FRAME>.
: 0FRAME> ( frame -- )  0 FRAME> ;
\ Does 1 <FRAME.
: 1<FRAME ( -- frame )  1 <FRAME ;
\ Does 1 FRAME>.
: 1FRAME> ( frame -- )  1 FRAME> ;
\ Does 2 <FRAME.
: 2<FRAME ( -- frame )  2 <FRAME ;
\ Does 2 FRAME>.
: 2FRAME> ( frame -- )  2 FRAME> ;
\ Does 3 <FRAME.
: 3<FRAME ( -- frame )  3 <FRAME ;
\ Does 3 FRAME>.
: 3FRAME> ( frame -- )  3 FRAME> ;
\ Does 4 <FRAME.
: 4<FRAME ( -- frame )  4 <FRAME ;
\ Does 4 FRAME>.
: 4FRAME> ( frame -- )  4 FRAME> ;
\ Leaves the address of parameter 1.
: 1PARAM ( -- addr )  1 PARAM ;
\ Leaves parameter 1.
: 1PARAM@ ( -- n )  1PARAM @ ;
\ Leaves the address of parameter 2.
: 2PARAM ( -- addr )  2 PARAM ;
\ Leaves parameter 2.
: 2PARAM@ ( -- n )  2PARAM @ ;
\ Leaves the address of parameter 3.
: 3PARAM ( -- addr )  3 PARAM ;
\ Leaves parameter 3.
: 3PARAM@ ( -- n )  3PARAM @ ;
\ Leaves the address of parameter 4.
: 4PARAM ( -- addr )  4 PARAM ;
\ Leaves parameter 4.
: 4PARAM@ ( -- n )  4PARAM @ ;
\ Leaves the address of local 1.
: 1LOCAL ( -- addr )  1 LOCAL ;
\ Leaves local 1.
: 1LOCAL@ ( -- n )  1LOCAL @ ;
\ Leaves the address of local 2.
: 2LOCAL ( -- addr )  2 LOCAL ;
\ Leaves local 2.
: 2LOCAL@ ( -- n )  2LOCAL @ ;
\ Leaves the address of local 3.
: 3LOCAL ( -- addr )  3 LOCAL ;
\ Leaves local 3.
: 3LOCAL@ ( -- n )  3LOCAL @ ;
\ Leaves the address of local 4.
: 4LOCAL ( -- addr )  4 LOCAL ;
\ Leaves local 4.
: 4LOCAL@ ( -- n )  4LOCAL @ ;
