( What the standards' dialects define last, as the words before these count cells from 1 )

\ Copies the nth cell of the stack, counting from 0.
: PICK ( n -- x )  1+ PICK ;
\ Brings the nth cell of the stack to the top, counting from 0.
: ROLL ( n -- )  1+ ROLL ;
\ Writes every changed block to mass storage, and empties the buffers.
: FLUSH ( -- )  SAVE-BUFFERS EMPTY-BUFFERS ;
\ Interprets each screen from the first to the last.
: THRU ( first last -- )  1+ OVER UMAX SWAP ?DO I LOAD LOOP ;  { loads-range after-two-numbers }
\ Prints the top line of each screen from the first to the last.
: INDEX ( first last -- )  2DUP U> IF 2DROP ELSE INDEX THEN ;
\ Copies u bytes, even between places that overlap.
: MOVE ( from to u -- )  SLIDE ;
\ Writes u blanks from addr up.
: BLANK ( addr u -- )  BL FILL ;
\ Clears an ANSI terminal, and puts its cursor at the top left.
: PAGE ( -- )  27 EMIT ." [2J"  0 0 AT-XY ;
