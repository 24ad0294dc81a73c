( Changing and showing the search order, and finding names in it )

\ Puts a second copy of the first vocabulary in the search order.
: ALSO ( -- )  #ORDER #MAX-ORDER = IF -49 (THROW) THEN  CONTEXT DUP 2+ #MAX-ORDER 2* <CMOVE ;
\ Takes the first vocabulary out of the search order.
: PREVIOUS ( -- )  CONTEXT @ 0= IF -50 (THROW) THEN  CONTEXT 2+ CONTEXT #MAX-ORDER 2* CMOVE ;
\ Prints the vocabularies that are searched, and then the one that new words go into.
: ORDER ( -- )
  ." Context: "  CONTEXT #ORDER 2* BOUNDS ?DO I @ .VOCABULARY 2 +LOOP  CR ." Current: " CURRENT @ .VOCABULARY ;
| : RESCUE-ORDER ( addr -- )  CONTEXT #ORDER 2* BOUNDS ?DO DUP I RESCUE 2 +LOOP DROP ;
\ Removes the word named next, and every word defined after it.
: FORGET ( -- )  NEEDED DUP HEADER-START (FORGET)  RESCUE-ORDER ;  { reads-name }

| : KIND ( nfa -- xt 1 | xt -1 )  DUP PFA CFA  SWAP C@ $40 AND IF 1 ELSE -1 THEN ;
\ Leaves the execution token of the word named next.
: ' ( -- xt )  WANTED PFA CFA ;  { reads-name }
\ Compiles the execution token of the word named next, as a literal.
: ['] ( -- xt )  ?COMP ' [COMPILE] LITERAL ; IMMEDIATE  { reads-name }
\ Goes from an execution token to the word's data.
: >BODY ( xt -- addr )  2+ ;
