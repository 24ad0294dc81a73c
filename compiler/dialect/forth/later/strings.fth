( Strings, as an address and a count )

| : (S") ( -- addr n )  R> COUNT 2DUP + >R ;  { inline-string }
| : (C") ( -- addr )  R> DUP COUNT + >R ;  { inline-string }
\ Adds a string to the end of the counted string at dest.
: +PLACE ( addr n dest -- )  2DUP >R >R COUNT + SWAP SLIDE R> R> C+! ;  { pairs }

( Outside a definition, strings take turns in two buffers )
| VARIABLE TRANSIENT  512 ALLOT
| : KEPT ( -- addr )  TRANSIENT @ 256 XOR DUP TRANSIENT !  TRANSIENT + 2+  HERE COUNT 3 PICK PLACE ;
| : QUOTED ( -- addr )  '"' (QUOTE) KEPT ;
\ Leaves, or compiles, the text up to the next quote.
: S" ( -- addr n )  STATE @ IF COMPILE (S") STRING, ELSE QUOTED COUNT THEN ; IMMEDIATE  { reads-to " pairs }
\ Leaves, or compiles, the text up to the next quote as a counted string.
: C" ( -- addr )  STATE @ IF COMPILE (C") STRING, ELSE QUOTED THEN ; IMMEDIATE  { reads-to " }
\ Appends the text up to the next quote to the dictionary, as a counted string.
: ," ( -- )  STRING, ;  { reads-to " }
\ Compiles a string, to be left when the definition runs.
: SLITERAL ( addr n -- )  ?COMP  DUP 255 U> IF FAIL" a string has at most 255 characters" THEN
  HERE 2+ PLACE  COMPILE (S")  HERE C@ 1+ ALLOT ; IMMEDIATE

\ Leaves -1, 0 or 1 as the first string sorts before the second, equals it, or sorts after it.
: COMPARE ( addr1 n1 addr2 n2 -- n )
  ROT 2DUP U< IF 1 ELSE 2DUP <> IF -1 ELSE 0 THEN THEN >R UMIN
  BEGIN DUP WHILE >R  OVER C@ OVER C@ - DUP IF NIP NIP R> R> 2DROP SIGNUM EXIT THEN
    DROP 1+ SWAP 1+ SWAP R> 1- REPEAT  3DROP R> ;  { pairs }
\ Seeks the second string in the first. Leaves the first from the match on, or whole if there is none.
: SEARCH ( addr1 n1 addr2 n2 -- addr3 n3 flag )
  >R >R 2DUP BEGIN DUP R> R@ SWAP >R U>= WHILE
    OVER R> R@ OVER >R ROT OVER COMPARE 0= IF 2SWAP 2DROP R> R> 2DROP TRUE EXIT THEN  1 /STRING
  REPEAT 2DROP R> R> 2DROP FALSE ;  { pairs }
\ Adds to ud the digits at the start of a string, and leaves the rest of it.
: >NUMBER ( ud addr n -- ud' addr' n' )
  BEGIN DUP IF OVER C@ UPC BASE @ DIGIT ELSE 0 THEN WHILE -ROT >R >R ACCUMULATE R> R> 1 /STRING REPEAT ;
