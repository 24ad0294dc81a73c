( FORTH-83: the words of later standards, and the common spellings of volksFORTH )

( Here ' leaves a token, and a loop has three cells )
| : TOKEN ( xt -- xt ) ;
REPLACE LINK-TO FAR-CODE? NAME? LINK? TOKEN ?DO UNLOOP ?LEAVE MARKER
INCLUDE later/all.fth
INCLUDE later/habits.fth
\ Discards the cells of the innermost loop, so that EXIT can follow.
: UNLOOP ( -- )  ?COMP COMPILE (RDROP) 3 , ; IMMEDIATE
\ Defines a word that removes itself and every word defined after it.
: MARKER ( -- )  CREATE  DOES> NFA HEADER-START DUP (FORGET) RESCUE-ORDER ;  { defines }

\ Copies one screen over another.
: COPY ( from to -- )  SWAP BLOCK SWAP BLOCK B/BUF CMOVE UPDATE ;

( volksFORTH )
ALIAS ENDLOOP UNLOOP  ALIAS UNDER TUCK  ALIAS EXTEND S>D  ALIAS .NAME .ID  ALIAS UWITHIN WITHIN
\ Divides two unsigned cells.
: U/MOD ( u1 u2 -- rem quot )  0 SWAP UM/MOD ;
ALIAS TOSS PREVIOUS  ALIAS B/BLK B/BUF  ALIAS L/S L/SCR
\ Adds three.
: 3+ ( n -- n' )  3 + ;
\ Adds four.
: 4+ ( n -- n' )  4 + ;
\ Returns from the definition if the flag is false.
: 0=EXIT ( flag -- )  ?COMP COMPILE 0= [COMPILE] ?EXIT ; IMMEDIATE
\ Drops both and leaves true if the two are equal. Otherwise keeps a, and leaves false.
: CASE? ( a b -- true | a false )  OVER = DUP IF NIP THEN ;
\ True if a key has been pressed, and either it or the next is Escape or Ctrl-C.
: STOP? ( -- flag )  OWN KEY? DUP IF DROP OWN KEY DUP 27 <> OVER 3 <> AND IF DROP OWN KEY THEN DUP 27 = SWAP 3 = OR THEN ;
\ Reads the next word, as a counted string in capitals.
: NAME ( -- addr )  BL OWN WORD DUP COUNT CAPITALS ;  { reads-word }
\ Makes the search order FORTH, FORTH and ROOT, and sends new words to FORTH.
: ONLYFORTH ( -- )  ONLY FORTH ALSO DEFINITIONS ;
\ Skips the rest of the line, if the word named next is defined or can be supplied.
: \NEEDS ( -- )  (NAME) NAMED DUP 0= IF LATER THEN IF (SKIP-LINE) THEN ;  { comment-line }
| : RESTORE ( -- )  R> R> ! ;
\ Puts back what the cell at addr now holds, when the definition returns.
: PUSH ( addr -- )  R> SWAP DUP >R @ >R  ['] RESTORE 2+ >R >R ;
\ Starts a definition that leaves the address of its thread, as a table.
: CREATE: ( -- )  CREATE HIDE !CSP  CURRENT @ CONTEXT !  ] ;  { defines-colon }
\ Makes it an error to run the newest word outside a definition.
: RESTRICT ( -- )  LAST @ HEADER-START DUP @ $8000 OR SWAP ! ;
INCLUDE later/aliases.fth
\ Defines a word that does what xt does.
: ALIAS ( xt -- )  CODE-OF (:) DEFINE ALIAS, ;  { defines }

( A cell before each header that | has marked links it to the last such cell )
| VARIABLE MARKED
\ Makes the next name one that CLEAR removes.
: | ( -- )  MARKED BEGIN @ DUP HERE U< UNTIL  HERE MARKED ! , ;
\ Removes the names that | has marked, and keeps their words.
: CLEAR ( -- )
  MARKED BEGIN @ ?DUP WHILE DUP HERE U< IF DUP 6 + DUP C@ $20 OR SWAP C! THEN REPEAT  MARKED OFF ;
