( The terminal )

ALIAS KEY? ?TERMINAL
\ Starts a new page, with a form feed.
: PAGE ( -- )  12 EMIT ;
\ Rings the terminal's bell.
: BELL ( -- )  7 EMIT ;
ALIAS BEEP BELL
PRIMITIVES MS
| : .ORDINAL ( u -- )  BASE @ >R DECIMAL  1+ 0 .R  R> BASE ! ;
\ Moves the cursor of an ANSI terminal. The top left corner is 0 0.
: AT-XY ( column row -- )  27 EMIT '[' EMIT .ORDINAL ';' EMIT .ORDINAL 'H' EMIT ;
\ Prints an unsigned number in base sixteen, and a blank.
: H. ( u -- )  16 .IN-BASE ;
