( Nouns, vocabularies and forgetting. An entry's address is that of its parameter field. )

( Numbers are pictured above the cells that a program has just taken )
| : PAD ( -- addr )  SETTLE HERE 68 + ;

\ Defines a word that leaves the address of a cell, which starts as n.
: INTEGER ( n -- )  CREATE ,  DOES> >CELL ;  { defines-variable takes-value }
\ Defines a word that writes n to address a.
: SET ( n a -- )  CREATE 2* , ,  DOES> DUP 2+ @ SWAP @ ! ;  { defines }
\ Leaves, or compiles, the entry of the word named next.
: ' ( -- entry )
  WANTED PFA DUP >CELL SURVEYED DROP  [COMPILE] LITERAL  STATE @ IF COMPILE >CELL ELSE >CELL THEN ; IMMEDIATE
| 130 USER LAST-ENTRY
\ Holds the entry of the newest word.
: LAST ( -- a )  NEWEST PFA >CELL SURVEYED LAST-ENTRY !  LAST-ENTRY >CELL ;
\ Prints as much of the newest word's name as is kept.
: WHERE ( -- )  NEWEST ID. ;

( Outside a definition, a vocabulary's name also sends new words to it )
| : CHOOSE ( addr -- )  (VOCABULARY)  STATE @ 0= IF DEFINITIONS THEN ;
' CHOOSE 2+ ' FORTH 2+ !
\ Defines a vocabulary: a word that makes itself the one that is searched first and gets new words.
: VOCABULARY ( -- )  VOCABULARY  ['] CHOOSE 2+ LATEST PFA ! ;

| : LOWER ( u1 u2 -- u )  2DUP U< 0= IF SWAP THEN DROP ;
| : LOWEST ( nfa lowest vocabulary -- nfa lowest' )
  @ BEGIN 3 PICK OVER U< WHILE DUP >R LOWER R> PFA LFA @ REPEAT DROP ;
| : SUCCESSOR ( nfa -- nfa' | -1 )
  -1 VOC-LINK @ BEGIN ?DUP WHILE DUP >R 2- LOWEST R> @ REPEAT NIP ;
\ Removes every word defined after the one named next, which stays.
: FORGET ( -- )  NEEDED SUCCESSOR  DUP 1+ IF PFA 8 - (FORGET) FORGET-CALLS ELSE DROP THEN ;
