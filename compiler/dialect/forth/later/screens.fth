( Screens )

16 CONSTANT L/SCR ( -- n ) \ The lines on a screen.
\ Interprets the screen that is n after this one.
: +LOAD ( n -- )  ?LOADING  BLK @ + OWN LOAD ;
\ Interprets each screen from the first to the last, both counted from this one.
: +THRU ( first last -- )  ?LOADING  BLK @ + SWAP BLK @ + SWAP THRU ;
\ Skips the rest of the screen, or of the text file.
: \S ( -- )  (LOADING?) IF B/BUF >IN ! ELSE BEGIN (NEXT-LINE) 0= UNTIL (SKIP-LINE) THEN ; IMMEDIATE
  { ends-text }
ALIAS \\ \S
