( The editor of the first edition of Starting Forth )

\ Prints a page of three screens, which has this one and starts at a multiple of three.
: TRIAD ( screen -- )  12 EMIT  0 3 U/MOD NIP 3 *  3 0 DO DUP I + LIST LOOP DROP ;
\ Prints each page of three screens, from that of the first screen to that of the last.
: SHOW ( first last -- )  3 / 1+ SWAP 3 / DO I 3 * TRIAD LOOP ;

( It is made of the fig-style one, whose names come first here )
EDITOR
ALIAS COPY COPY

( It has a current line, and two buffers. A command without a text uses what its buffer holds. )
| VARIABLE TO-INSERT  C/L ALLOT
| VARIABLE TO-FIND  C/L ALLOT
| VARIABLE BOOK
| : CURRENT-LINE ( -- line )  #LOCATE NIP ;
| : HOLD-IN ( buffer -- )  HELD ROT PLACE ;
| : ENTER ( -- )  CONTEXT @ [ CONTEXT @ ] LITERAL = IF TO-FIND HOLD-IN THEN  BOOK CONTEXT ! ;
| : UP-TO-CARET ( -- addr n )
  >IN @ >R ARGUMENT  2DUP '^' SCAN NIP DUP IF - R@ OVER + 1+ >IN ! ELSE DROP THEN  R> DROP ;
| : TAKE ( buffer -- )  ENTER >R  UP-TO-CARET DUP IF KEEP R@ HOLD-IN ELSE 2DROP THEN  R> COUNT KEEP ;
| : .CURRENT ( -- )  CR #LEAD TYPE '^' EMIT #LAG TYPE SPACE CURRENT-LINE . ;
| : INSERT ( -- )
  #LAG HELD NIP OVER MIN >R
  OVER DUP R@ + ROT R@ - <CMOVE  PAD 1+ SWAP R@ CMOVE UPDATE  CURSOR R> + R# ! ;
| : ERASE-FOUND ( -- )  ENTER TO-FIND C@ DELETE ;
| : UNDER ( -- )
  CURRENT-LINE 1+  DUP LINE DROP  DUP C/L * R# !  DUP S R ;
| : SEEK ( -- flag )  BEGIN CURSOR B/BUF = IF TOP 0 EXIT THEN 1LINE UNTIL 1 ;
| : UNNUMBERED ( -- )
  DEPTH IF WARN" works on the current line here; after EDITOR it takes a line's number" THEN ;

BOOK CURRENT !
\ Makes a line the current one, and shows it.
: T ( line -- )  ENTER  DUP LINE DROP  C/L * R# !  .CURRENT ;
\ Replaces the current line with the text that follows.
: P ( -- )  UNNUMBERED  TO-INSERT TAKE  CURRENT-LINE R ;
\ Opens a line under the current one, and puts there the text that follows.
: U ( -- )  TO-INSERT TAKE UNDER ;
\ Removes the current line, and keeps it as the text to insert.
: X ( -- )  ENTER CURRENT-LINE D  TO-INSERT HOLD-IN ;
\ Copies the current line to below a line of a screen, and goes on to the next line of this one.
: M ( screen line -- )
  ENTER CURRENT-LINE H  TO-INSERT HOLD-IN  SCR @ >R CURRENT-LINE >R
  C/L * R# ! SCR ! UNDER  R> 1+ BOTTOM MIN C/L * R# !  R> SCR ! ;
\ Moves the cursor past the next place that has the text that follows.
: F ( -- )  TO-FIND TAKE find .CURRENT ;
\ Erases the text just found.
: E ( -- )  ERASE-FOUND .CURRENT ;
\ Finds the text that follows, and erases it.
: D ( -- )  TO-FIND TAKE find ERASE-FOUND .CURRENT ;
\ Inserts at the cursor the text that follows.
: I ( -- )  TO-INSERT TAKE INSERT .CURRENT ;
\ Replaces the text just found with the text that follows.
: R ( -- )  ERASE-FOUND TO-INSERT TAKE INSERT .CURRENT ;
\ Erases from the cursor to the end of the text that follows, on the current line.
: TILL ( -- )
  TO-FIND TAKE  #LAG HELD MATCH SWAP 0= IF FAIL" the text is not on the rest of the line" THEN
  CUT .CURRENT ;
\ Finds the text that follows, on any screen from this one to just before the limit.
: S ( limit -- limit | )
  TO-FIND TAKE  BEGIN SEEK 0= WHILE
    SCR @ 1+ OVER U< 0= IF DROP EXIT THEN  1 SCR +! REPEAT  .CURRENT SCR @ U. ;
\ Makes the next screen the current one.
: N ( -- )  ENTER 1 SCR +! TOP ;
\ Makes the screen before the current one.
: B ( -- )  ENTER SCR @ 1 MAX 1- SCR ! TOP ;
\ Lists the current screen.
: L ( -- )  ENTER L ;
FORTH DEFINITIONS
