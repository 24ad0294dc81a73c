( Errors and messages )

14 USER WARNING ( -- addr ) \ Holds 0 for messages by number, 1 for those on screen 4, -1 for (ABORT).

| : MESSAGE-LINE ( n -- addr n' )  DUP 15 AND SWAP 4 ARSHIFT 4 + OFFSET @ - (LINE) -TRAILING ;
\ Prints line n, counted from the top of screen 4, or only its number if WARNING is 0.
: MESSAGE ( n -- )
  WARNING @ 0= IF ." MSG # " . EXIT THEN  DUP IF MESSAGE-LINE TYPE ELSE DROP THEN ;
\ Runs at an error if WARNING is negative. A program may store another word in it.
: (ABORT) ( -- )  ABORT ;
| : ?DIVERT ( -- )  WARNING @ 0< IF (ABORT) THEN ;
| : OWN-MESSAGES? ( -- flag )  ['] MESSAGE 2+ @ ['] WARNING <> ;
| : ?WORDED ( n -- n )
  DUP 0 <> WARNING @ 0> AND IF DUP MESSAGE-LINE DUP IF (FAIL) ELSE 2DROP THEN THEN ;
\ Stops with error n, about the text at HERE, in the words of screen 4 if WARNING is 1 and that has them.
: ERROR ( n -- )  ?DIVERT  OWN-MESSAGES? IF DUP MESSAGE CR ELSE ?WORDED THEN (ERROR) ;
( A program that catches errors would not have stopped at a word that it lacks )
| : LATER ( numbers -- nfa | 0 )
  WARNING @ 0< ['] (ABORT) 2+ @ ['] ABORT <> AND  ['] ERROR 2+ @ ['] ?DIVERT <> OR
  IF DROP 0 ELSE (SUPPLY) THEN ;
