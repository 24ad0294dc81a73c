( The words of the first edition of Starting Forth that the standard lacks )

ALIAS 'S SP@
\ Removes all the program's words.
: EMPTY ( -- )  FENCE @ FORGET-FROM ;
ALIAS H DP
\ True if the stack has underflowed. The machine stops at that, so it is false.
: ?STACK ( -- flag )  DEPTH 0< ;
ALIAS >BINARY CONVERT
\ Prints a string, from a copy at PAD.
: >TYPE ( addr n -- )  0 MAX >R PAD R@ CMOVE  PAD R> TYPE ;  { pairs }

EDITOR
\ Blanks the screen that was last listed.
: WIPE ( -- )  SCR @ CLEAR ;
FORTH
