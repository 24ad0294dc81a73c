( The text interpreter, and where its text comes from )

| : SAME? ( addr1 addr2 -- flag )
  DUP C@ 1+ 0 DO OVER I + C@ UPC OVER I + C@ UPC <> IF R> R> R> 3DROP 2DROP FALSE EXIT THEN LOOP 2DROP TRUE ;
( Whether the word just read is a local, and how many cells lie above it )
| : LOCAL? ( -- n true | false )
  STATE @ 0= IF FALSE EXIT THEN
  0 TOP-NODE @ BEGIN DUP WHILE NODE@
    DUP SPENT U> IF DUP HERE SAME? IF 2DROP TRUE EXIT THEN THEN  SPENT <> ROT SWAP - SWAP
  REPEAT NIP ;
| : AS-NUMBER ( -- n | d )
  HERE 1+ C@ '&' = IF '#' HERE 1+ C! THEN
  HERE (NUMERAL) DUP 1 3 WITHIN 0= 0 ?ERROR
  HERE @ SWAP 2 = IF HERE 2+ @ STATE @ IF [COMPILE] 2LITERAL THEN ELSE STATE @ IF [COMPILE] LITERAL THEN THEN ;
| : RESOLVE ( -- xt true | false )
  LOCAL? IF COMPILE (LOCAL@) , FALSE EXIT THEN
  NAMED ?DUP 0= IF AS-NUMBER FALSE EXIT THEN
  KIND 0< STATE @ AND IF COMPILE, FALSE ELSE TRUE THEN ;

PRIMITIVES SOURCE-ID
| : TYPED-LINE ( -- )  TIB @ 1024 EXPECT  0 >IN ! ;
\ Goes on to the next line or screen. False if there is none, as in a string.
: REFILL ( -- flag )
  BLK @ IF 1 BLK +!  0 >IN !  TRUE EXIT THEN
  (NEXT-LINE) IF TRUE EXIT THEN  SOURCE-ID IF FALSE ELSE ['] TYPED-LINE CATCH 0= THEN ;
\ Leaves the place in the input stream.
: SAVE-INPUT ( -- x1 x2 x3 x4 4 )  SOURCE-ID (LINE@) BLK @ >IN @ 4 ;
\ Goes back to a place that SAVE-INPUT has left. True if that is in another text.
: RESTORE-INPUT ( x1 x2 x3 x4 4 -- flag )
  DUP 4 <> IF 0 ?DO DROP LOOP TRUE EXIT THEN DROP
  2SWAP SWAP SOURCE-ID <> IF 3DROP TRUE EXIT THEN  (LINE!) >IN ! BLK ! FALSE ;

| : CLOSED? ( -- flag )  ')' PARSE + SOURCE + <> ;
\ Skips the text up to a closing parenthesis, which in a file may be on a later line.
: ( ( -- )
  BLK @ SOURCE-ID 0<= OR IF [COMPILE] ( EXIT THEN
  BEGIN CLOSED? 0= WHILE
    (NEXT-LINE) 0= IF WARN" is never closed, so it hides the rest of the file" EXIT THEN REPEAT ; IMMEDIATE
  { spans-lines }
