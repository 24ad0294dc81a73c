( Naming and defining words, whatever the form of their headers )

| : NEEDED ( -- nfa )  (NAME) NAMED DUP 0= 0 ?ERROR ;
| : LATER ( numbers -- nfa | 0 )  (SUPPLY) ;
| : WANTED ( -- nfa )  (NAME) NAMED DUP 0= IF LATER THEN  DUP 0= 0 ?ERROR ;

\ Defines a word that leaves the address of whatever is laid down next.
: CREATE ( -- )  CODE-OF (VARIABLE) DEFINE ;  { defines common }
\ Defines a word that leaves the address of a new cell.
: VARIABLE ( -- )  CREATE 0 , ;  { defines-variable common }
\ Defines a word that leaves n.
: CONSTANT ( n -- )  CODE-OF (CONSTANT) DEFINE , ;  { defines common after-number }
| : (DOES>) ( -- )  R> NEWEST PFA CFA ! ;  { inline-does }
