( The fields of a header, vectors and tables )

\ Goes from a parameter field to its code field.
: BODY> ( addr -- xt )  CFA ;
\ Goes from a code field to its name field.
: >NAME ( xt -- nfa )  >BODY NFA ;
\ Goes from a name field to its code field.
: NAME> ( nfa -- xt )  PFA CFA ;
\ Goes from a name field to its link field.
: N>LINK ( nfa -- link )  2- ;
\ Goes from a link field to its name field.
: L>NAME ( link -- nfa )  2+ ;
\ Goes from a code field to its link field.
: >LINK ( xt -- link )  >NAME N>LINK ;
\ Goes from a link field to its code field.
: LINK> ( link -- xt )  L>NAME NAME> ;
\ Goes from a code field to the cell that holds the screen of its definition.
: >VIEW ( xt -- addr )  >LINK 2- ;
\ Goes from that cell to the code field.
: VIEW> ( addr -- xt )  2+ LINK> ;
\ Prints a word's name and a blank.
: .ID ( nfa -- )  ID. ;
4 CONSTANT #THREADS ( -- n ) \ The chains of a vocabulary.
#MAX-ORDER CONSTANT #VOCS ( -- n ) \ The most vocabularies in the search order.
\ Does CREATE, with a counted string for the name.
: "CREATE ( addr -- )  HERE OVER C@ 1+ SLIDE  CODE-OF (VARIABLE) ENTRY ;
\ Defines a word that removes every word defined after it.
: MARK ( -- )  CREATE DOES> DUP (FORGET) RESCUE-ORDER  FORTH DEFINITIONS ;  { defines }
\ Removes all the program's words.
: EMPTY ( -- )  FENCE @ DUP (FORGET) RESCUE-ORDER  FORTH DEFINITIONS ;

( Vectors )
\ Runs the word whose token is at addr.
: PERFORM ( addr -- )  @ EXECUTE ;
\ Stops with an error. It is what a deferred word does at first.
: CRASH ( -- )  FAIL" a deferred word runs before `IS` has given it a meaning" ;
\ Defines a word that runs whatever word IS gives it.
: DEFER ( -- )  CREATE ['] CRASH ,  DOES> @ EXECUTE ;  { defines }
\ Does IS to the word that is compiled after it.
: (IS) ( x -- )  R> DUP 2+ >R @ >IS ! ;  { inline-word }
\ Makes the deferred word named next run a word, or the constant named next leave x.
: IS ( x -- )  STATE @ IF COMPILE (IS) ' , ELSE ' >IS ! THEN ; IMMEDIATE  { reads-name }

( Tables )
| : ?INDEX ( i n -- i )  OVER U<= IF FAIL" the index is outside the table" THEN ;
\ Starts the definition of a word that runs just the ith of its n words, given i.
: CASE: ( n -- )  CREATE , !CSP HIDE ]  DOES> TUCK @ ?INDEX 2* + 2+ @ EXECUTE ;  { defines-colon }
\ Defines a word that leaves where a number is among the n cells laid next, or n if it is not.
: ASSOCIATIVE: ( n -- )
  CREATE ,  DOES> DUP @ -ROT DUP @ 0 ?DO 2+ 2DUP @ = IF ROT DROP I -ROT (LEAVE) THEN LOOP 2DROP ;  { defines }
