( Defining words, vocabularies and forgetting )

( Defining )
\ Defines a word whose behaviour the DOES> after it gives, as CREATE does.
: <BUILDS ( -- )  CREATE ;  { defines }
\ Gives the word just defined the rest of this definition as its behaviour, as DOES> does.
: ;: ( -- )  [COMPILE] DOES> ; IMMEDIATE  { starts-child }
\ Defines a word that stores n at addr.
: SET ( n addr -- )  CREATE , , DOES> 2@ ! ;  { defines }
\ Defines a word that leaves the address of cell n of the program's part of the user area.
: USER ( n -- )
  DUP 96 U< 0= IF FAIL" the user area has cells 0 to 95" THEN  2* 64 + CODE-OF (USER) DEFINE , ;

( Finding )
\ Leaves the parameter field of the word named next and 0, or only 1 if there is no such word.
: -' ( -- pfa 0 | 1 )  FIND DUP IF 2+ 0 ELSE DROP 1 THEN ;  { reads-word }
\ Prints the names in the vocabulary that is searched first, as WORDS does.
: VLIST ( -- )  WORDS ;

( A vocabulary's chain is the link, after its own words, to its parent's blank name field )
| : OWN? ( nfa | 0 -- flag )  DUP IF 1+ C@ $A0 <> THEN ;
| : CHAIN-LINK ( vocabulary -- addr )  BEGIN DUP @ OWN? WHILE @ PFA LFA REPEAT ;
| : NAMED-VOCABULARY ( -- vocabulary )
  NEEDED PFA DUP @ ['] FORTH 2+ @ <> IF FAIL" `CHAIN` needs the name of a vocabulary" THEN 4 + ;
| : REACHES? ( vocabulary1 vocabulary2 -- flag )
  SWAP BEGIN 2DUP <> OVER ROOT <> AND WHILE CHAIN-LINK @ 2+ REPEAT = ;
\ Makes a search of the CURRENT vocabulary go on into the vocabulary named next.
: CHAIN ( -- )
  NAMED-VOCABULARY DUP CURRENT @ REACHES? IF FAIL" a vocabulary cannot be chained to itself" THEN
  2- CURRENT @ CHAIN-LINK ! ;  { reads-name }

( Forgetting. A vocabulary that was chained to a forgotten one goes back to FORTH. )
| : UNCHAIN ( vocabulary -- )  CHAIN-LINK DUP @ HERE U< IF DROP ELSE ROOT 2- SWAP ! THEN ;
| : FORGET-FROM ( nfa -- )
  (FORGET)  VOC-LINK @ BEGIN DUP WHILE DUP 2- UNCHAIN @ REPEAT DROP ;
\ Removes the word named next, sought in the CURRENT vocabulary, and every word defined after it.
: FORGET ( -- )  CONTEXT @ >R  CURRENT @ CONTEXT ! NEEDED R> CONTEXT ! FORGET-FROM ;
\ Defines a word that removes itself and every word defined after it.
: REMEMBER ( -- )  CREATE DOES> NFA FORGET-FROM ;  { defines }
\ Does nothing, so that `DISCARD REMEMBER DISCARD` works the first time too.
: DISCARD ( -- ) ;
