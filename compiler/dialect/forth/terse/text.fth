( Reading words and numbers, and the parts of the text interpreter )

( Errors )
| : NOTE-ABORT ( -- )  BLK @ E.B !  >IN @ E.O ! ;
| : ERROR ( n -- )  DUP 0= ASSEMBLING? AND IF DROP NOT-CODE THEN  NOTE-ABORT (ERROR) ;
\ Notes the place in E.B and E.O, and stops the program with an error.
: ABORT ( -- )  NOTE-ABORT ABORT ;
\ Prints the name at HERE and "undefined", and carries on.
: UERR ( -- )  HERE STYPE ."  undefined" ;

( Skipping in a thread, which never lands inside a literal or a string )
| : QUOTES? ( xt -- flag )  DUP ['] (.") = OVER ['] (A") = OR SWAP ['] (ABORT") = OR ;
| : PAST ( addr -- addr' )
  DUP 2+ SWAP @  DUP QUOTES? IF DROP COUNT + ELSE DUP ['] LIT = SWAP ['] DLIT = 2* + 2* + THEN ;
| : PAST-TWO ( addr -- addr' )  DUP PAST  DUP ROT - 2 = IF PAST THEN ;
\ Skips the word, number or string that is compiled after it.
: SKIP ( -- )  R> PAST >R ;

( Words )
\ Prints the names in the vocabulary that is searched first, the newest first.
ALIAS HELP WORDS
\ Reads the text up to the character in DELIM, as a counted string at HERE. DELIM goes back to a blank.
: WORD ( -- )  DELIM @ BL DELIM ! (WORD) DUP 0= SWAP 13 = OR EMPTY !  1 FRESH ! ;  { reads-word }
\ Reads a line of at most n characters from the keyboard. Outside a block, it is the text read next.
: EXPECT ( n -- )
  0 TIB @ !  TIB @ SWAP 1024 MIN EXPECT  0 TFLAG !  BLK @ 0= IF 0 >IN ! THEN ;
\ Leaves the link address of the word named next and 1, or just 0 if there is no such word.
: FNAME ( -- link 1 | 0 )  (NAME) NAMED DUP IF 1 THEN ;  { reads-word }
\ Looks up what WORD has just read, or else the next word. Skips two cells if there is none such.
: FIND ( -- link | )
  FRESH @ 0= IF (NAME) THEN  0 FRESH !  NAMED ?DUP 0= IF R> PAST-TWO >R THEN ;
\ Goes from a word's link address to its code address.
: CCALC ( link -- code )  PFA CFA ;
\ Leaves, or compiles, the code address of the word named next.
: ' ( -- code )  WANTED CCALC [COMPILE] LITERAL ; IMMEDIATE
\ Runs the word at a code address or, while compiling, compiles it.
: EXEC ( code -- )  STATE @ IF , ELSE EXECUTE THEN ;
\ Holds the code address of the newest word.
: LAST ( -- addr )  NEWEST CCALC LAST-CODE !  LAST-CODE ;

( Numbers. Punctuation makes one double, and a point starts the count of its digits again. )
| VARIABLE DIGITS
| VARIABLE PUNCTUATED
| : PUNCTUATION? ( char -- flag )  DUP ',' - 4 U< SWAP ':' = OR ;
| : +CHARACTER ( ud char -- ud' )
  DUP PUNCTUATION? IF 1 PUNCTUATED !  '.' = IF 0 DIGITS ! THEN EXIT THEN
  BASE @ DIGIT IF ACCUMULATE  1 NOTE  1 DIGITS +! ELSE 2 NOTE THEN ;
| : CONVERTS? ( -- d flag )
  0 DIGITS !  0 PUNCTUATED !  HERE NUMBER?
  PUNCTUATED @ ASSEMBLING? AND 0= AND  ( in hex, the Z80's DAD, would pass for a number )
  DUP IF DIGITS @ DGTS !  PUNCTUATED @ DPREC ! THEN ;
\ Leaves the two cells that are compiled after it, the second on top.
: DLIT ( -- lo hi )  R> DUP 4 + >R  DUP @ SWAP 2+ @ ;  { inline-double }
| : NUMBER, ( lo hi compiles -- | lo | lo hi )
  DPREC @ IF IF COMPILE DLIT SWAP , , THEN ELSE NIP IF COMPILE LIT , THEN THEN ;
| : AS-NUMBER ( -- n true | d true | false )  CONVERTS? IF STATE @ NUMBER, 1 ELSE 2DROP 0 THEN ;
\ Keeps the high cell only if DPREC is true. In a definition, even after [, compiles what is left.
: LITERAL ( lo hi -- | lo | lo hi )  UNFINISHED C@ $20 AND STATE @ OR NUMBER, ;
\ Converts the string at HERE, or skips two cells. The high cell stays for a double number or LITERAL.
: NUMBER ( -- n | lo hi | )
  CONVERTS? 0= IF 2DROP R> PAST-TWO >R EXIT THEN  R@ @ ['] LITERAL = DPREC @ OR 0= IF DROP THEN ;
