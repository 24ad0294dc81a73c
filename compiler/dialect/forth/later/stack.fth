( The stacks )

\ Does nothing. It is what an execution vector holds when there is nothing to do.
: NOOP ( -- ) ;
\ Discards the second cell.
: NIP ( a b -- b )  SWAP DROP ;
\ Copies the top cell to below the second.
: TUCK ( a b -- b a b )  SWAP OVER ;
\ Sends the top cell down to third place.
: -ROT ( a b c -- c a b )  ROT ROT ;
\ Copies the top three cells.
: 3DUP ( a b c -- a b c a b c )  >R 2DUP R@ -ROT R> ;
\ Discards the top three cells.
: 3DROP ( a b c -- )  2DROP DROP ;
\ Copies the top four cells.
: 4DUP ( a b c d -- a b c d a b c d )  4 PICK 4 PICK 4 PICK 4 PICK ;
\ Turns a start and a count into the limit and the index of a loop.
ALIAS BOUNDS BOUNDS

( A call would put its own return address in the way, so these compile what they do )
\ Moves two cells to the return stack, where they keep their order.
: 2>R ( a b -- )  ?COMP COMPILE SWAP COMPILE >R COMPILE >R ; IMMEDIATE
\ Moves two cells back from the return stack.
: 2R> ( -- a b )  ?COMP COMPILE R> COMPILE R> COMPILE SWAP ; IMMEDIATE
\ Copies the top two cells of the return stack.
: 2R@ ( -- a b )  [COMPILE] 2R> COMPILE 2DUP [COMPILE] 2>R ; IMMEDIATE
\ Discards the top cell of the return stack.
: RDROP ( -- )  ?COMP COMPILE R> COMPILE DROP ; IMMEDIATE
ALIAS R>DROP RDROP
