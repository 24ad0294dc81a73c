( The glossary's words, and where the real system differs from it )

( A loop takes three cells: the index, the limit, and the address of its body )
| : J ( -- index )  R> R> J SWAP >R SWAP >R ;
| : K ( -- index )  R> R> R> R> J SWAP >R SWAP >R SWAP >R SWAP >R ;
\ Starts a loop that counts from index toward limit, and runs at least once.
: DO ( limit index -- )  ?COMP  COMPILE LIT HERE 6 + ,  COMPILE >R  [COMPILE] DO ; IMMEDIATE
| : END-LOOP ( body -- )  COMPILE R> COMPILE DROP  6 - SKIPPED ;
| : BODY ( body 3 -- body body 3 )  3 PAIRED DUP 3 ;
\ Adds one to the index, and goes round again if it is short of the limit.
: LOOP ( -- )  BODY [COMPILE] LOOP END-LOOP ; IMMEDIATE
\ Adds n to the index, and goes round again unless that ends the count.
: +LOOP ( n -- )  BODY [COMPILE] +LOOP END-LOOP ; IMMEDIATE

REPLACE H. PUNCTUATION? NUMBER ENTER RESERVE A" LAST
WITHOUT ABORT EXEC
INCLUDE terse/words.fth

( Numbers )
| : PUNCTUATION? ( char -- flag )  DROP 0 ;
\ Converts the string at HERE, or skips two cells.
: NUMBER ( -- lo hi | )  CONVERTS? 0= IF 2DROP R> PAST-TWO >R THEN ;
\ Prints four hex digits.
: H. ( u -- )  4 .HEX ;
\ Divides a by b, toward zero. The remainder has the sign of the quotient.
: /MOD ( a b -- rem quot )  DUP >R /MOD SWAP R> ?NEGATE SWAP ;
\ Leaves the remainder of a by b, with the sign of their quotient.
: MOD ( a b -- rem )  /MOD DROP ;

( Entries )
\ Makes the string at HERE the name of a word whose machine code is laid down next.
: ENTER ( -- )  0 ENTRY  HERE DUP CFA ! ;
\ Runs the word that has this link address or, while compiling, compiles it.
: EXEC ( link -- )  CCALC EXEC ;
\ Holds the link address of the newest word.
: LAST ( -- addr )  NEWEST LAST-CODE !  LAST-CODE ;

( Strings )
\ Compiles the text up to the next quote, to be left as a counted string.
: A" ( -- addr )  COMPILE (A") STRING, ; IMMEDIATE  { reads-to " }
\ Notes the place in E.B and E.O, and stops the program with a counted string as the error.
: ABORT ( addr -- )  NOTE-ABORT COUNT (FAIL) ;

( VPTR falls. It does so even where the machine has other uses for the memory. )
#BUFFER-AREA 2- | CONSTANT TOP  TOP VPTR !
| VARIABLE WARNED
| : ELSEWHERE ( u -- addr )
  WARNED @ 0= IF 1 WARNED !  WARN" lies in the dictionary: VPTR is not within hex C000 to E400" THEN
  HERE SWAP ALLOT ;
| : RESERVE ( u -- addr )
  TOP VPTR @ U< 0=  OVER $C000 VPTR @ FITS? AND  OVER NEGATE VPTR +!  IF DROP VPTR @ ELSE ELSEWHERE THEN ;
