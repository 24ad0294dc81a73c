( Forth-2012's words that the text interpreter and the compiler can do without )

REPLACE CONTROL FM/MOD MU/MOD 2LITERAL D@ D! DDUP DDROP DSWAP DOVER DROT DCONSTANT C? BLANK DVARIABLE PAGE BELL BEEP
INCLUDE later/doubles.fth
INCLUDE later/memory.fth
INCLUDE later/strings.fth
INCLUDE later/characters.fth
INCLUDE later/terminal.fth
INCLUDE later/scripts.fth
REPLACE -! INCR DECR UNLESS
INCLUDE later/habits.fth
\ Adds two.
: 2+ ( n -- n' )  2 + ;
\ Subtracts two.
: 2- ( n -- n' )  2 - ;
| : MORE-TEXT? ( -- flag )  REFILL ;
REPLACE MORE-TEXT?
INCLUDE later/choices.fth

INCLUDE forth2012/structures.fth
INCLUDE forth2012/locals.fth
INCLUDE forth2012/wordlists.fth
INCLUDE forth2012/heap.fth
INCLUDE forth2012/strings.fth
INCLUDE forth2012/files.fth
INCLUDE forth2012/facility.fth
INCLUDE standard/last.fth
