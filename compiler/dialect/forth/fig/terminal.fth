( The terminal's words, which a program may patch. They come before the core, so that it prints )
( through them. Native code settles each test for a patch when it is compiled. )

| : PATCHED? ( xt first -- flag )  OVER 2 + @ XOR  SWAP @ CODE-OF (:) XOR  OR ;

( The primitive counts in OUT by itself. A word that is put in its place is counted for. )
| : (CR) ( -- )  -1 OUT +!  10 EMIT ;
| : (EMIT) ( char -- )  EMIT  REPLACED? IF -1 OUT +! THEN ;
| : TALLY ( -- )  REPLACED? IF 1 OUT +! THEN ;
\ Prints a character, and counts it in OUT.
: EMIT ( char -- )  (EMIT) TALLY ;
| : REPLACED? ( -- flag )  [ ' EMIT 2 + ] LITERAL @ ['] (EMIT) XOR ;
PATCH-POINTS EMIT 2
\ Starts a new line.
: CR ( -- )  (CR) ;
| : EMIT-PATCHED? ( -- flag )  ['] EMIT ['] (EMIT) PATCHED?  [ ' EMIT 4 + ] LITERAL @ ['] TALLY XOR OR ;
| : EMIT-EACH ( addr n -- )  BEGIN DUP 0 > WHILE OVER C@ EMIT  1- SWAP 1+ SWAP REPEAT 2DROP ;
\ Prints n characters from addr, or none if n is negative.
: TYPE ( addr n -- )  EMIT-PATCHED? IF EMIT-EACH ELSE TYPE THEN ;

\ Waits for a character from the keyboard.
: KEY ( -- char )  KEY ;
\ True if a character is waiting.
: ?TERMINAL ( -- flag )  ?TERMINAL ;

( No terminal echoes or edits the keys of a patched KEY, so that is done here )
| : RUB-OUT ( i -- i' )  DUP IF 1-  8 EMIT THEN ;
| : TAKE-KEY ( addr i char -- addr i' )
  DUP 14 +ORIGIN @ = IF DROP RUB-OUT ELSE DUP EMIT >R 2DUP + R> SWAP C! 1+ THEN ;
| : KEY-EACH ( addr n -- )
  >R 0 BEGIN DUP R@ < WHILE
    KEY DUP 13 = OVER 10 = OR IF DROP 32 EMIT  R> DROP 0 >R ELSE TAKE-KEY THEN
  REPEAT R> DROP  + 0 SWAP ! ;
\ Reads a line of at most n characters to addr, and ends it with two nulls.
: EXPECT ( addr n -- )
  DUP 0 >  ['] KEY [ ' KEY 2 + @ ] LITERAL PATCHED? 0= 0= AND IF KEY-EACH ELSE EXPECT THEN ;
PATCH-POINTS KEY 2
PATCH-POINTS ?TERMINAL 2
PATCH-POINTS CR 2

WITHOUT EMIT TYPE KEY EXPECT ?TERMINAL
REPLACE CR
