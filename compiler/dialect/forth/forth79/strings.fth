( Strings )

( Moving )
\ Copies n bytes, the lowest first, or none if n is negative.
: CMOVE ( from to n -- )  0 MAX CMOVE ;
\ Copies n bytes, the highest first, or none if n is negative.
: <CMOVE ( from to n -- )  0 MAX <CMOVE ;
\ Copies n bytes, exchanging the two of each pair.
: >MOVE< ( from to n -- )
  BEGIN DUP 1 > WHILE >R  OVER @ >< OVER !  2+ SWAP 2+ SWAP  R> 2- REPEAT CMOVE ;
\ Shortens a string by the blanks at its end. A negative count is an error.
: -TRAILING ( addr n -- addr n' )
  DUP 0< IF FAIL" `-TRAILING` cannot take a negative count" THEN -TRAILING ;

( Comparing )
\ Compares n characters, and leaves the difference of the first two that differ, or 0.
: -TEXT ( addr1 n addr2 -- difference )
  OVER 0> 0= IF 2DROP DROP 0 EXIT THEN
  0 ROT 0 DO DROP  OVER I + C@ OVER I + C@ -  DUP IF LEAVE THEN LOOP NIP NIP ;
\ Seeks the second string in the first. Leaves the match's end and 0, or the first's end and 1.
: -MATCH ( addr1 n1 addr2 n2 -- addr3 flag )
  0 MAX >R >R 0 MAX R> R> 2SWAP
  BEGIN 3 PICK OVER > 0= WHILE
    2OVER 4 PICK -TEXT 0= IF DROP + NIP 0 EXIT THEN  1- SWAP 1+ SWAP
  REPEAT + NIP NIP 1 ;

( Reading )
\ Reads the next text between delimiters to PAD, and fills its 64 characters with blanks.
: TEXT ( char -- )  PAD 64 BLANKS  WORD COUNT PAD SWAP CMOVE ;  { reads-delimited }
\ Converts a counted string to a double number in the present base.
: NUMBER ( addr -- d )  COUNT ANY-DIGITS? 0= IF FAIL" the text is not a number" THEN ;
