( The dictionary grows up in one space, and the heap and the words that come on demand grow down )

| 4 USER HEAP-FLOOR
\ Leaves the address of a scratch area of 128 characters, which moves with HERE.
: PAD ( -- addr )  HERE 384 + ;

( A word list is one chain of headers, and leads to no other )
| : PARENT ( -- vocabulary )  2 ;
| : HEADER-START ( nfa -- addr ) ;
| : SEEK-IN ( addr anycase wid -- nfa | 0 )
  >R OVER SWAP R@ @ SWAP (SEARCH)  DUP 0= R> ROOT = AND IF DROP (SUPPLY-NAMED) ELSE NIP THEN ;
