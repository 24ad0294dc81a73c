( fig-FORTH: the later words, FORTH-79's reference words, and those of Starting Forth )

INCLUDE later/all.fth
INCLUDE later/habits.fth
INCLUDE later/valued.fth
INCLUDE core/bits.fth
INCLUDE core/screens.fth
INCLUDE core/conditional.fth

\ Prints the stack and leaves it there, as .S does.
: S. ( -- )  OWN .S ;

( In a fig-FORTH program, H is more likely a register than the dictionary's pointer )
WITHOUT H
| : FORGET-FROM ( addr -- )  SYSTEM-END @ UMAX CUT-BACK ;
INCLUDE later/starting-forth.fth
