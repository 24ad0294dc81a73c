( Strings, as an address and a length )

\ Leaves the string that is compiled after it.
: (") ( -- addr n )  R> COUNT 2DUP + >R ;  { inline-string }
\ Compiles the text up to the next quote, to be left when the definition runs.
: " ( -- addr n )  ?COMP COMPILE (") STRING, ; IMMEDIATE  { reads-to " pairs }
\ Appends the text up to the next quote to the dictionary, as a counted string.
: ," ( -- )  STRING, ;  { reads-to " }
PRIMITIVES <CMOVE
ALIAS CMOVE> <CMOVE
\ Unpacks a string whose count is a cell.
: LENGTH ( addr -- addr+2 n )  DUP 2+ SWAP @ ;  { pairs }
\ Drops the first i characters of a string, or all if it has fewer.
: /STRING ( addr n i -- addr' n' )  OVER MIN /STRING ;  { pairs }

\ Holds true while names are turned into capitals, and COMPARE and SEARCH ignore case.
: CAPS ( -- addr )  CAPITAL ;
| : DIFFER ( addr1 addr2 n fold -- sign )
  >R BEGIN DUP WHILE >R  OVER C@ OVER C@ R> R@ SWAP >R IF UPC SWAP UPC SWAP THEN -
    ?DUP IF NIP NIP R> R> 2DROP SIGNUM EXIT THEN  1+ SWAP 1+ SWAP R> 1- REPEAT  NIP NIP R> DROP ;
\ Leaves -1, 0 or 1 as the n characters at addr1 sort before those at addr2, with them, or after.
: COMP ( addr1 addr2 n -- n' )  FALSE DIFFER ;
\ Does the same without regard to case.
: CAPS-COMP ( addr1 addr2 n -- n' )  TRUE DIFFER ;
\ Does one of those two, as CAPS says.
: COMPARE ( addr1 addr2 n -- n' )  CAPS @ DIFFER ;
\ Seeks the first string in the second, and leaves where it starts there.
: SEARCH ( addr1 n1 addr2 n2 -- offset flag )
  3 PICK - 1+ 0 MAX DUP >R 0 ?DO 3DUP I + SWAP COMPARE 0= IF 3DROP I R> R> R> R> 2DROP 2DROP TRUE EXIT THEN LOOP
  3DROP R> FALSE ;  { pairs }
\ Puts the first string at the start of the second, whose text moves up and loses its end.
: INSERT ( addr1 n1 addr2 n2 -- )  ROT OVER MIN >R  R@ - OVER DUP R@ + ROT SLIDE  R> SLIDE ;  { pairs }
\ Takes i characters from the start of a string, which is filled up with blanks.
: DELETE ( addr n i -- )  OVER MIN >R  R@ - 2DUP SWAP DUP R@ + -ROT SWAP SLIDE  + R> BL FILL ;  { pairs }
\ Writes the first string over the start of the second.
: REPLACE ( addr1 n1 addr2 n2 -- )  ROT MIN SLIDE ;  { pairs }
