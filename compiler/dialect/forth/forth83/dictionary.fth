( Headers, vocabularies and defining words. A header is a screen's number, a link, a name and a code )
( field. A vocabulary is four chains of links, and then a link to the vocabulary before it. )

INCLUDE core/laying.fth

| : PFA ( nfa -- pfa )  1 TRAVERSE 3 + ;
| : CFA ( pfa -- xt )  2- ;
| : NFA ( pfa -- nfa )  3 - -1 TRAVERSE ;
| : HEADER-START ( nfa -- addr )  4 - ;
| : LINK-TO ( nfa -- link )  2- ;
VARIABLE LAST ( -- addr ) \ Holds the name field of the newest word, finished or not.
| : NEWEST ( -- nfa )  LAST @ ;
| : UNFINISHED ( -- nfa )  LAST @ ;
| : SMUDGE ( -- )  LAST @ $20 TOGGLE ;
\ Makes the newest word run even while compiling.
: IMMEDIATE ( -- )  LAST @ DUP C@ $40 OR SWAP C! ;  { makes-immediate }

\ Leaves the head of the chain in a vocabulary that would have the counted string at addr.
: HASH ( addr vocabulary -- head )  SWAP 1+ C@ 3 AND 2* + ;
| : SEEK-IN ( addr anycase vocabulary -- nfa | 0 )  >R OVER R> HASH @ SWAP (SEARCH) ;
INCLUDE standard/order.fth
| VARIABLE CAPITAL  -1 CAPITAL !
| : NAMED ( -- nfa | 0 )  CAPITAL @ IF HERE COUNT CAPITALS THEN  0 LOOKUP DUP 0= IF DROP 1 LOOKUP THEN ;

| : CAPITALS ( addr n -- )  BOUNDS ?DO I C@ 'a' - 26 U< IF I $20 TOGGLE THEN LOOP ;
| : ENTRY ( code -- )  HERE 4 + SWAP (HEADER) LAST ! ;
| : DEFINE ( code -- )  (NAME)  CAPITAL @ IF HERE COUNT CAPITALS THEN  ENTRY ;
INCLUDE core/defining.fth

\ Defines a vocabulary: a word that makes itself the one searched first.
: VOCABULARY ( -- )  CREATE 0 , 0 , 0 , 0 ,  HERE VOC-LINK @ , VOC-LINK !  DOES> CONTEXT ! ;  { defines }
\ Sends new words to the vocabulary that is searched first.
: DEFINITIONS ( -- )  CONTEXT @ CURRENT ! ;
' FORTH 2+ | CONSTANT MAIN
MAIN 8 + VOC-LINK !
| VOCABULARY A-VOCABULARY  ' A-VOCABULARY @ ' FORTH !  MAIN 8 + VOC-LINK !

( Forgetting everything from an address up )
| : RESCUE ( addr variable -- )  DUP @ ROT U< IF DROP ELSE MAIN SWAP ! THEN ;
| : PRUNE ( addr head -- )  DUP >R BEGIN @ 2DUP SWAP U< UNTIL R> ! DROP ;
| : (FORGET) ( addr -- )
  DUP FENCE @ U< 21 ?ERROR  DUP CURRENT RESCUE  0 LAST !
  VOC-LINK @ BEGIN 2DUP U< WHILE @ REPEAT DUP VOC-LINK !
  BEGIN DUP WHILE DUP 8 - 8 BOUNDS DO OVER I PRUNE  LAST @ I @ U< IF I @ 2+ LAST ! THEN 2 +LOOP @ REPEAT
  DROP DP ! ;
