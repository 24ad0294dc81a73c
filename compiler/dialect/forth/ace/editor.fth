( The line editor, whose listings end with the cursor's line )

REPLACE F L n b
INCLUDE core/editor.fth
EDITOR DEFINITIONS

| : TO-CARET ( addr n -- n' )
  >R DUP BEGIN 2DUP SWAP - R@ < OVER C@ '^' <> AND WHILE 1+ REPEAT  SWAP - R> DROP ;
\ Finds the text that follows, up to a caret or the end of the line, and shows its line.
: F ( -- )
  >IN @ ARGUMENT  2DUP TO-CARET DUP ROT < IF ROT OVER + 1+ >IN ! ELSE ROT DROP THEN
  DUP IF KEEP ELSE 2DROP THEN N ;
\ Lists the current screen, and shows the cursor's line.
: L ( -- )  SCR @ LIST SHOW ;
\ Does L for the next screen, which becomes the current one.
: n ( -- )  1 SCR +!  L ;
\ Does L for the screen before, which becomes the current one.
: b ( -- )  SCR @ 1 MAX 1- SCR !  L ;

FORTH DEFINITIONS
