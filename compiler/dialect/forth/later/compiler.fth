( Characters, numbers and values in the text )

\ Leaves the code of the next word's first character.
: CHAR ( -- char )  (NAME) HERE 1+ C@ ;  { reads-word }
\ Compiles the code of the next word's first character.
: [CHAR] ( -- char )  CHAR [COMPILE] LITERAL ; IMMEDIATE  { reads-word }
\ Leaves, or compiles, the control code of the next word's first character.
: CONTROL ( -- char )  CHAR 31 AND [COMPILE] LITERAL ; IMMEDIATE  { reads-word }
\ Prints the text up to a closing parenthesis, even while compiling.
: .( ( -- )  ')' (QUOTE) HERE COUNT TYPE ; IMMEDIATE  { reads-to ) }
\ Reads and prints numbers in base two.
: BINARY ( -- )  2 BASE ! ;  { base 2 }
\ Makes the definition do what the word named next does while compiling.
: POSTPONE ( -- )
  ?COMP WANTED  DUP C@ $40 AND 0= IF COMPILE COMPILE THEN  PFA CFA , ; IMMEDIATE  { compiles-name }

\ Leaves, or compiles, the number just read, which has a form that the dialect lacks.
: NUMERAL ( -- n | d )
  HERE (NUMERAL)  HERE @ SWAP 2 = IF HERE 2+ @ [COMPILE] DLITERAL ELSE [COMPILE] LITERAL THEN ; IMMEDIATE  FOR-NUMBERS

( Values. A word that <BUILDS has made keeps a cell of its own before its data. )
| : DATA ( xt -- addr )  DUP @ CODE-OF (BUILDS) = 2* + 2+ ;
| : NAMED-DATA ( -- addr )  WANTED PFA CFA DATA ;
| : ACCESS ( addr xt -- )  STATE @ IF SWAP [COMPILE] LITERAL , ELSE EXECUTE THEN ;
\ Defines a word that leaves n, until TO changes it.
: VALUE ( n -- )  CREATE ,  DOES> @ ;  { defines }
\ Makes the value named next leave n.
: TO ( n -- )  NAMED-DATA ['] ! ACCESS ; IMMEDIATE  { reads-name }
\ Adds n to the value named next.
: +TO ( n -- )  NAMED-DATA ['] +! ACCESS ; IMMEDIATE  { reads-name }

( Choosing which text to interpret )
| : NEXT-NAME ( -- )
  BEGIN BL (WORD) DROP HERE C@ 0= WHILE (NEXT-LINE) 0= IF FAIL" `[IF]` has no `[THEN]`" THEN REPEAT ;
| : SPELLS? ( xt -- flag )  2+ NFA HERE SWAP 1 (SEARCH) 0<> ;
| : SKIP-CHOICE ( -- )
  1 BEGIN NEXT-NAME  ['] [IF] SPELLS? +  ['] [THEN] SPELLS? -
    DUP 1 = ['] [ELSE] SPELLS? AND OVER 0= OR UNTIL DROP ;
\ Skips the text up to [ELSE] or [THEN], if the flag is false.
: [IF] ( flag -- )  0= IF SKIP-CHOICE THEN ; IMMEDIATE  { opens-choice }
\ Starts the text that [IF] chooses when its flag is false.
: [ELSE] ( -- )  SKIP-CHOICE ; IMMEDIATE
\ Ends the text that [IF] chooses from.
: [THEN] ( -- ) ; IMMEDIATE  { closes-choice }
\ True if the word named next is in the dictionary. A supplied word is not.
: [DEFINED] ( -- flag )  (NAME) NAMED 0<> ; IMMEDIATE  { reads-word }
\ True unless the word named next is in the dictionary.
: [UNDEFINED] ( -- flag )  [COMPILE] [DEFINED] 0= ; IMMEDIATE  { reads-word }
