( Strings, as an address and a count )

| : (S") ( -- addr n )  R> COUNT 2DUP + >R ;  { inline-string }
| : (C") ( -- addr )  R> DUP COUNT + >R ;  { inline-string }
| : SLIDE ( from to u -- )  >R 2DUP U< IF R> <CMOVE ELSE R> CMOVE THEN ;
\ Stores a string at dest, with its count before it.
: PLACE ( addr n dest -- )  2DUP >R >R 1+ SWAP SLIDE R> R> C! ;  { pairs }
\ Adds a string to the end of the counted string at dest.
: +PLACE ( addr n dest -- )  2DUP >R >R COUNT + SWAP SLIDE R> R> C+! ;  { pairs }

( Outside a definition, strings take turns in two buffers )
| VARIABLE TRANSIENT  512 ALLOT
| : QUOTED ( -- addr )
  '"' (QUOTE)  TRANSIENT @ 256 XOR DUP TRANSIENT !  TRANSIENT + 2+  HERE COUNT 3 PICK PLACE ;
\ Leaves, or compiles, the text up to the next quote.
: S" ( -- addr n )  STATE @ IF COMPILE (S") STRING, ELSE QUOTED COUNT THEN ; IMMEDIATE  { reads-to " pairs }
\ Leaves, or compiles, the text up to the next quote as a counted string.
: C" ( -- addr )  STATE @ IF COMPILE (C") STRING, ELSE QUOTED THEN ; IMMEDIATE  { reads-to " }
\ Appends the text up to the next quote to the dictionary, as a counted string.
: ," ( -- )  STRING, ;  { reads-to " }
\ Compiles a string, to be left when the definition runs.
: SLITERAL ( addr n -- )  ?COMP  DUP 255 U> IF FAIL" a string has at most 255 characters" THEN
  HERE 2+ PLACE  COMPILE (S")  HERE C@ 1+ ALLOT ; IMMEDIATE

\ Drops the first i characters of a string.
: /STRING ( addr n i -- addr' n' )  ROT OVER + -ROT - ;  { pairs }
| : STARTS? ( addr n char -- addr n flag )  >R DUP IF OVER C@ R@ = ELSE 0 THEN R> DROP ;
\ Drops the characters at the start of a string that equal char.
: SKIP ( addr n char -- addr' n' )  >R BEGIN R@ STARTS? WHILE 1 /STRING REPEAT R> DROP ;  { pairs }
\ Drops the characters of a string that come before char, or all if there is none.
: SCAN ( addr n char -- addr' n' )
  >R BEGIN R@ STARTS? 0= OVER 0<> AND WHILE 1 /STRING REPEAT R> DROP ;  { pairs }
| : SIGNUM ( n -- n' )  DUP 0> SWAP 0< - ;
\ Leaves -1, 0 or 1 as the first string sorts before the second, equals it, or sorts after it.
: COMPARE ( addr1 n1 addr2 n2 -- n )
  ROT 2DUP SWAP - >R MIN
  BEGIN DUP WHILE >R  OVER C@ OVER C@ - DUP IF NIP NIP R> R> 2DROP SIGNUM EXIT THEN
    DROP 1+ SWAP 1+ SWAP R> 1- REPEAT  3DROP R> SIGNUM ;  { pairs }
\ Seeks the second string in the first. Leaves the first from the match on, or whole if there is none.
: SEARCH ( addr1 n1 addr2 n2 -- addr3 n3 flag )
  >R >R 2DUP BEGIN DUP R> R@ SWAP >R >= WHILE
    OVER R> R@ OVER >R ROT OVER COMPARE 0= IF 2SWAP 2DROP R> R> 2DROP TRUE EXIT THEN  1 /STRING
  REPEAT 2DROP R> R> 2DROP FALSE ;  { pairs }
\ Turns a small letter into a capital.
: UPC ( char -- char' )  DUP 'a' - 26 U< IF $20 - THEN ;
\ Turns the small letters of a string into capitals.
ALIAS UPPER CAPITALS
\ Adds to ud the digits at the start of a string, and leaves the rest of it.
: >NUMBER ( ud addr n -- ud' addr' n' )
  BEGIN DUP IF OVER C@ UPC BASE @ DIGIT ELSE 0 THEN WHILE -ROT >R >R ACCUMULATE R> R> 1 /STRING REPEAT ;
