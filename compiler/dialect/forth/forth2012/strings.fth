( Strings with escapes, and substitution )

\ Puts a string before the pictured number.
: HOLDS ( addr n -- )  BEGIN DUP WHILE 1- 2DUP + C@ HOLD REPEAT 2DROP ;  { pairs }
\ True if two strings are equal.
: STR= ( addr1 n1 addr2 n2 -- flag )  COMPARE 0= ;  { pairs }

( An escaped string is gathered at HERE )
| : +CHAR ( char -- )
  HERE C@ 255 = IF FAIL" a string has at most 255 characters" THEN  HERE COUNT + C!  1 HERE C+! ;
| : NEXT-CHAR ( -- char )  UNREAD 0= IF FAIL" the string has no closing quote" THEN C@  1 >IN +! ;
| : HEX-DIGIT ( -- n )  NEXT-CHAR UPC 16 DIGIT 0= IF FAIL" two hex digits must follow `\x`" THEN ;
| VARIABLE ESCAPES  -2 ALLOT  ( each letter, and then what it stands for )
'a' C, 7 C, 'b' C, 8 C, 'e' C, 27 C, 'f' C, 12 C, 'l' C, 10 C, 'n' C, 10 C, 'q' C, 34 C, 'r' C, 13 C,
't' C, 9 C, 'v' C, 11 C, 'z' C, 0 C,
| : ESCAPED ( -- char )
  NEXT-CHAR DUP 'm' = IF DROP 13 +CHAR 10 EXIT THEN  DUP 'x' = IF DROP HEX-DIGIT 16 * HEX-DIGIT + EXIT THEN
  ESCAPES 22 BOUNDS DO DUP I C@ = IF DROP I 1+ C@ R> R> R> 3DROP EXIT THEN 2 +LOOP ;
\ Leaves, or compiles, the text up to the next quote, in which a backslash starts an escape.
: S\" ( -- addr n )
  0 HERE C!  BEGIN NEXT-CHAR DUP '"' <> WHILE DUP '\' = IF DROP ESCAPED THEN +CHAR REPEAT DROP
  STATE @ IF HERE COUNT [COMPILE] SLITERAL ELSE KEPT COUNT THEN ; IMMEDIATE  { reads-escaped pairs }
\ Prints such a text, or compiles it to be printed.
: .\" ( -- )  [COMPILE] S\" STATE @ IF COMPILE TYPE ELSE TYPE THEN ; IMMEDIATE  { reads-escaped }

( A substitution lies in the heap: a link, its text's length, its name, and its text )
| VARIABLE SUBSTITUTIONS
| : SUBSTITUTION ( addr n -- link )
  255 UMIN HERE PLACE  HERE SUBSTITUTIONS BEGIN DUP @ IF 2DUP @ 4 + SAME? 0= ELSE FALSE THEN WHILE @ REPEAT NIP ;
| : REPLACEMENT ( link -- addr n )  @ DUP 4 + COUNT + SWAP 2+ @ ;
\ Makes the first string what SUBSTITUTE puts for the name that is the second.
: REPLACES ( addr1 n1 addr2 n2 -- )
  2DUP SUBSTITUTION >R  2OVER NIP OVER + 5 + ALLOCATE THROW >R
  R@ 4 + PLACE  DUP R@ 2+ !  R@ 4 + COUNT + SWAP CMOVE
  R> R@ @ IF R@ @ @ OVER !  R@ @ FREE DROP ELSE DUP OFF THEN  R> ! ;  { pairs }

| VARIABLE PUT-AT  | VARIABLE PUT-LEFT  | VARIABLE PUT-COUNT  ( the last is negative after a failure )
| : PUT ( addr n -- )
  DUP PUT-LEFT @ U> IF 2DROP -32768 PUT-COUNT ! ELSE TUCK PUT-AT @ SWAP SLIDE  DUP PUT-AT +! NEGATE PUT-LEFT +! THEN ;
( Puts what stands for a text that starts and ends with a percent sign )
| : PUT-NAMED ( addr n -- )
  DUP 2 = IF 1- PUT EXIT THEN
  OVER 1+ OVER 2- SUBSTITUTION DUP @ IF NIP NIP REPLACEMENT  1 PUT-COUNT +! ELSE DROP THEN PUT ;
\ Copies a string to a buffer with each %name% replaced. n counts those, or is negative if it does not fit.
: SUBSTITUTE ( addr1 n1 addr2 n2 -- addr2 n3 n )
  PUT-LEFT ! DUP PUT-AT ! >R  PUT-COUNT OFF
  OVER R@ - PUT-LEFT @ U< OVER R@ 5 PICK - U> OR IF DROP 0 -32768 PUT-COUNT ! THEN
  BEGIN DUP WHILE
    OVER C@ '%' = IF 2DUP 1 /STRING '%' SCAN DUP IF 1 /STRING 2SWAP 3 PICK - PUT-NAMED ELSE 2SWAP PUT THEN
    ELSE 2DUP '%' SCAN 2SWAP 3 PICK - PUT THEN
  REPEAT 2DROP  R> PUT-AT @ OVER -  PUT-COUNT @ DUP 0< IF DROP -78 THEN ;  { pairs }
\ Copies a string to addr2 with each percent sign doubled.
: UNESCAPE ( addr1 n1 addr2 -- addr2 n2 )
  DUP 2SWAP BOUNDS ?DO I C@ DUP '%' = IF OVER C! 1+ '%' THEN OVER C! 1+ LOOP OVER - ;  { pairs }
