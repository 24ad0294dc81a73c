( The terminal )

\ True if a character is waiting.
: KEY? ( -- flag )  ?TERMINAL 0<> ;
\ Starts a new page, with a form feed.
: PAGE ( -- )  12 EMIT ;
\ Rings the terminal's bell.
: BELL ( -- )  7 EMIT ;
ALIAS BEEP BELL
PRIMITIVES MS
| : .ORDINAL ( u -- )  1+ 10 IN-BASE TYPE ;
\ Moves the cursor of an ANSI terminal. The top left corner is 0 0.
: AT-XY ( column row -- )  27 EMIT '[' EMIT .ORDINAL ';' EMIT .ORDINAL 'H' EMIT ;
\ Prints an unsigned number in base sixteen, and a blank.
: H. ( u -- )  16 .IN-BASE ;
