( Moore's FORTH is supplied with no word that takes a byte's address )

WITHOUT 2VARIABLE
INCLUDE core/doubles.fth
INCLUDE later/stack.fth
INCLUDE later/logic.fth
INCLUDE later/doubles.fth
INCLUDE later/cells.fth
INCLUDE later/control.fth
INCLUDE later/case.fth
INCLUDE later/compiler.fth
INCLUDE later/screens.fth
INCLUDE later/terminal.fth

( Punctuation has a meaning of its own here )
\ Leaves, or compiles, the number just read, which has a prefix.
: NUMERAL ( -- n )  HERE (NUMERAL) 1 <> 0 ?ERROR  HERE @ [COMPILE] LITERAL ; IMMEDIATE  FOR-NUMBERS
