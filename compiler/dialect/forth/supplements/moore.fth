( Moore's FORTH is supplied with no word that takes a byte's address )

( To three characters, +LOAD is +LOOP and DROT is DROP )
WITHOUT 2VARIABLE +LOAD DROT D@ D!
ALIAS 2SWAP 2SWAP
INCLUDE core/doubles.fth
INCLUDE later/stack.fth
INCLUDE later/logic.fth
INCLUDE later/doubles.fth
INCLUDE later/cells.fth
INCLUDE later/control.fth
INCLUDE later/case.fth
INCLUDE later/characters.fth
INCLUDE later/compiler.fth
INCLUDE later/choices.fth
INCLUDE later/screens.fth
WITHOUT INCLUDED REQUIRED ARG ARGC NEXT-ARG
INCLUDE later/scripts.fth
INCLUDE later/terminal.fth
INCLUDE later/habits.fth

\ Reads the double number at a.
: D@ ( a -- d )  2* 2@ ;
\ Writes a double number at a.
: D! ( d a -- )  2* 2! ;

( Punctuation has a meaning of its own here )
\ Leaves, or compiles, the number just read, which has a prefix.
: NUMERAL ( -- n )  HERE (NUMERAL) 1 <> 0 ?ERROR  HERE @ [COMPILE] LITERAL ; IMMEDIATE  FOR-NUMBERS

\ Leaves argument n, or 0 0 if there is none. Argument 0 is the name of the program's first file.
: ARG ( n -- a length )  ARG SWAP >CELL SWAP ;  { reads-arguments pairs }
\ Holds the number of arguments that are left, with argument 0.
: ARGC ( -- a )  ARGC >CELL ;  { reads-arguments }
\ Leaves argument 1, or 0 0 if there is none, and drops it from the arguments.
: NEXT-ARG ( -- a length )  1 ARG SHIFT-ARGS ;  { reads-arguments pairs }
