( Characters and comments in the text )

\ Leaves the code of the next word's first character.
: CHAR ( -- char )  (NAME) HERE 1+ C@ ;  { reads-word }
\ Compiles the code of the next word's first character.
: [CHAR] ( -- char )  CHAR [COMPILE] LITERAL ; IMMEDIATE  { reads-word }
\ Leaves, or compiles, the control code of the next word's first character.
: CONTROL ( -- char )  (NAME) HERE 1+ C@ 31 AND [COMPILE] LITERAL ; IMMEDIATE  { reads-word }
\ Prints the text up to a closing parenthesis, even while compiling.
: .( ( -- )  ')' (QUOTE) HERE COUNT TYPE ; IMMEDIATE  { reads-to ) }
\ Reads and prints numbers in base two.
: BINARY ( -- )  2 BASE ! ;  { base 2 }
