( Errors, and laying things down in a dictionary of any form )

( Errors, by fig-FORTH's numbers )
| : ERROR ( n -- )  (ERROR) ;
\ Raises error n if the flag is true.
: ?ERROR ( flag n -- )  SWAP IF ERROR ELSE DROP THEN ;
| : (WARN") ( -- )  R> COUNT 2DUP + >R (WARN) ;  { inline-string }

( Laying things down )
PRIMITIVES ALLOT
ABOUT ALLOT { after-number }
\ Appends a cell to the dictionary.
: , ( n -- )  HERE ! 2 ALLOT ;  { after-number }
\ Appends a byte to the dictionary.
: C, ( byte -- )  HERE C! 1 ALLOT ;  { after-number }
| : STRING, ( -- )  '"' (QUOTE) HERE C@ 1+ ALLOT ;

( Name fields )
\ Goes from one end of a name field to the other: up for a step of 1, down for -1.
: TRAVERSE ( addr step -- addr' )  SWAP BEGIN OVER + DUP C@ $80 AND UNTIL NIP ;
\ Prints a word's name and a blank.
: ID. ( nfa -- )  BEGIN 1+ DUP C@ DUP $7F AND EMIT $80 AND UNTIL DROP SPACE ;
