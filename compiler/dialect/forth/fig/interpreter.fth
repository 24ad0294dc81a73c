( The text interpreter, in parts that a program can put together for itself )

( At the end of the stream a word is one null. The word of that name is EXIT, made immediate. )
HERE $C1 C, $80 C, LATEST , CODE-OF EXIT , CURRENT @ !
| : ?NULL ( -- )  HERE C@ 0= IF HERE 4 BLANKS  1 HERE C!  0 HERE 1+ C! THEN ;

( The machine reads a screen from a buffer that has it, or else straight from storage )
| VARIABLE FETCHES  ( whether this load is to have BLOCK bring its screens )
| : ?FETCH ( -- )  FETCHES @ IF BLK @ IF BLK @ BLOCK DROP THEN THEN ;

( Cutting text )
\ Reads the next text between delimiters, as a counted string at HERE with blanks after it.
: WORD ( char -- )  ?FETCH  HERE 34 BLANKS  (WORD) DROP ?NULL ;  { reads-delimited }
| : SKIP ( char addr -- char addr' )  BEGIN 2DUP C@ = OVER C@ 0> AND WHILE 1+ REPEAT ;
| : SCAN ( char addr -- char addr' )  BEGIN 2DUP C@ <> OVER C@ 0> AND WHILE 1+ REPEAT ;
\ Finds the offsets of the next text between delimiters, of its end, and of what follows. A null ends all.
: ENCLOSE ( addr char -- addr start end next )
  OVER DUP >R SKIP  DUP R@ - -ROT  SCAN NIP DUP C@ 0> SWAP R> -  ( start delimited end )
  DUP >R + OVER R> SWAP 1+ MAX SWAP ;

( Numbers )
\ Adds to d the digits from addr+1 on, counting them in DPL after a point, and leaves their end.
: (NUMBER) ( d addr -- d' addr' )
  DUP >R CONVERT  DUP R> - 1-  DPL @ -1 = IF DROP ELSE DPL +! THEN ;
| : TO-BLANK ( addr -- addr n )  DUP BEGIN DUP C@ BL > WHILE 1+ REPEAT OVER - ;
| : NO-NUMBER ( addr -- )  HERE = 0 ?ERROR  ?DIVERT FAIL" the text is not a number" ;
\ Converts the text from addr+1 up to a blank, and notes in DPL the places after its point.
: NUMBER ( addr -- d )
  DUP 1+ C@ BL = IF DROP 0 0 -1 DPL ! EXIT THEN
  DUP >R 1+ TO-BLANK ANY-DIGITS? R> SWAP IF DROP ELSE NO-NUMBER THEN  PLACES @ DPL ! ;

( Searching )
| : FOUND ( nfa | 0 -- pfa byte true | false )  DUP IF DUP PFA SWAP C@ 1 THEN ;
\ Searches from a name field for the counted string at addr, as typed and then in any case.
: (FIND) ( addr nfa -- pfa byte true | false )
  2DUP 0 (SEARCH) DUP IF NIP NIP ELSE DROP 1 (SEARCH) THEN FOUND ;
\ Reads the next word to HERE, and leaves its parameter field and its count byte, if it is defined.
: -FIND ( -- pfa byte true | false )
  ?FETCH (TOKEN) DROP ?NULL  0 LOOKUP
  DUP 0= IF HERE NUMBER? NIP NIP 0= IF DROP 1 LOOKUP THEN THEN FOUND ;  { reads-word }

( A later word is supplied unless the program has given INTERPRET a NUMBER of its own )
| VARIABLE 'NUMBER
| : -FIND-LATER ( -- pfa byte true | false )
  -FIND DUP 0= IF 'NUMBER @ @ ['] NUMBER = IF DROP 1 LATER FOUND THEN THEN ;

( EXECUTE stands in INTERPRET itself, so that ;S and the null word end the text )
| : LITERALS ( d -- | n | d )  DPL @ 0< IF DROP [COMPILE] LITERAL ELSE [COMPILE] DLITERAL THEN ;
| : COMPILED? ( byte state -- flag )  0= SWAP $40 AND OR 0= ;
\ Runs or compiles each word of the input stream, to its end.
: INTERPRET ( -- )
  BEGIN -FIND-LATER IF STATE @ COMPILED? IF CFA , ELSE CFA EXECUTE THEN ?STACK
  ELSE HERE [ HERE 'NUMBER ! ] NUMBER LITERALS ?STACK THEN AGAIN ;
PATCH-POINTS INTERPRET 18 26 28 36
