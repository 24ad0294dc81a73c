( Headers, vocabularies and defining words )

INCLUDE core/laying.fth

( The fields of a header )
\ Goes from a name field to its parameter field.
: PFA ( nfa -- pfa )  1 TRAVERSE 5 + ;
\ Goes from a parameter field to its code field.
: CFA ( pfa -- xt )  2- ;
\ Goes from a parameter field to its link field.
: LFA ( pfa -- lfa )  4 - ;
\ Goes from a parameter field to its name field.
: NFA ( pfa -- nfa )  5 - -1 TRAVERSE ;
\ Leaves the name field of the newest word in the CURRENT vocabulary.
: LATEST ( -- nfa )  CURRENT @ @ ;
VARIABLE LAST ( -- addr ) \ Holds the name field of the newest word, finished or not.
( CURRENT may have changed since, and a program may have laid a header by itself )
| : NEWEST ( -- nfa )  LAST @  DUP HERE U< LATEST 3 PICK U< AND 0= IF DROP LATEST THEN ;
| : UNFINISHED ( -- nfa )  LATEST DUP C@ $20 AND 0= IF DROP NEWEST THEN ;
\ Hides the newest word of the CURRENT vocabulary from searches, or shows it again.
: SMUDGE ( -- )  LATEST $20 TOGGLE ;
\ Makes the newest word run even while compiling.
: IMMEDIATE ( -- )  NEWEST DUP C@ $40 OR SWAP C! ;  { makes-immediate }

( Searching for the name at HERE )
| : SEARCH ( anycase vocabulary -- nfa | 0 )  @ HERE SWAP ROT (SEARCH) ;
| : LOOKUP ( anycase -- nfa | 0 )
  DUP CONTEXT @ SEARCH  DUP 0= CONTEXT @ CURRENT @ = 0= AND
  IF DROP CURRENT @ SEARCH ELSE NIP THEN ;
| : NAMED ( -- nfa | 0 )  0 LOOKUP DUP 0= IF DROP 1 LOOKUP THEN ;

( Defining words )
| : ENTRY ( code -- )  (HEADER)  LATEST LAST ! ;
| : DEFINE ( code -- )  (NAME) ENTRY ;
INCLUDE core/defining.fth
\ Defines a word that leaves the address n bytes into the user area.
: USER ( n -- )  CODE-OF (USER) DEFINE , ;  { defines after-number }

( A vocabulary holds a blank name field, its newest word, and the vocabulary before it. )
( Its oldest word links to the blank name field of its parent. )
| : (VOCABULARY) ( addr -- )  2+ CONTEXT ! ;
' (VOCABULARY) 2+ ' FORTH 2+ !
' FORTH 6 + | CONSTANT ROOT
ROOT 2+ VOC-LINK !
| : PARENT ( -- vocabulary )  ROOT ;
\ Defines a vocabulary: a word that makes itself the one searched first.
: VOCABULARY ( -- )
  CODE-OF (BUILDS) DEFINE  ['] (VOCABULARY) 2+ ,  $81 C, $A0 C,
  PARENT 2- ,  HERE VOC-LINK @ , VOC-LINK ! ;  { defines }
\ Sends new words to the vocabulary that is searched first.
: DEFINITIONS ( -- )  CONTEXT @ CURRENT ! ;

( Forgetting everything from an address up )
| : PRUNE ( addr vocabulary -- )
  DUP >R @ BEGIN 2DUP U< OVER 4 PICK = OR WHILE PFA LFA @ REPEAT R> ! DROP ;
| : RESCUE ( addr variable -- )  DUP @ ROT U< IF DROP ELSE ROOT SWAP ! THEN ;
| : (DISCARD) ( addr -- )
  DUP CONTEXT RESCUE  DUP CURRENT RESCUE
  VOC-LINK @ BEGIN 2DUP U< WHILE @ REPEAT DUP VOC-LINK !
  BEGIN DUP WHILE 2DUP 2- PRUNE @ REPEAT DROP  DP !  NEWEST LAST ! ;
| : (FORGET) ( addr -- )  DUP FENCE @ U< 21 ?ERROR (DISCARD) ;
\ Removes the word named next, and every word defined after it.
: FORGET ( -- )  NEEDED (FORGET) ;  { reads-name }
