( The search order. It starts at CONTEXT, and a zero ends it. )

64 USER CONTEXT ( -- addr ) \ Holds the vocabulary that is searched first. The others follow it.
| : SEEK ( addr anycase -- nfa | 0 )
  CONTEXT BEGIN DUP @ WHILE
    DUP @ OVER 2+ @ - IF >R 2DUP R@ @ SEEK-IN ?DUP IF R> DROP NIP NIP EXIT THEN R> THEN  2+
  REPEAT DROP 2DROP 0 ;
| : LOOKUP ( anycase -- nfa | 0 )  HERE SWAP SEEK ;
| : #ORDER ( -- n )  0 BEGIN DUP 2* CONTEXT + @ WHILE 1+ REPEAT ;
