( The line editor. It works on the screen in SCR, with its cursor in R#, and holds text at PAD. )

\ Makes the editor the vocabulary that is searched first.
VOCABULARY EDITOR ( -- )
IMMEDIATE
EDITOR DEFINITIONS

( Lines )
| 15 CONSTANT BOTTOM
\ Leaves the address of a line of the current screen.
: LINE ( line -- addr )  BOTTOM OVER U< 23 ?ERROR  SCR @ (LINE) DROP ;
\ Copies the 64 characters at addr to a line.
: -MOVE ( addr line -- )  LINE C/L CMOVE UPDATE ;

( The held text is a counted string, with blanks after it to the length of a line )
| : HELD ( -- addr n )  PAD COUNT ;
| : KEEP ( addr n -- )
  DUP C/L > IF -TRAILING THEN  DUP C/L > IF FAIL" a line has room for 64 characters" THEN
  PAD 1+ C/L BLANKS  DUP PAD C!  PAD 1+ SWAP CMOVE ;
| : PARSE ( char -- addr n )  (WORD) DROP HERE COUNT ;
\ Holds the text up to the next delimiter.
: TEXT ( char -- )  PARSE KEEP ;
( A command's text is the rest of its line, on a screen too )
| : ARGUMENT ( -- addr n )
  >IN @ >R  1 PARSE
  (LOADING?) IF R@ 1- 63 OR 1+ DUP >IN !  R@ - MIN -TRAILING THEN  R> DROP ;
| : ?ARGUMENT ( -- )  ARGUMENT DUP IF KEEP ELSE 2DROP THEN ;

( Whole lines. Without a line's number, a command may be that of a later editor. )
| : INSTEAD ( -- )  0 LATER DUP 0= 1 ?ERROR  PFA CFA EXECUTE ;
\ Holds a copy of a line.
: H ( line -- )  LINE C/L KEEP ;
\ Blanks a line.
: E ( line -- )  DEPTH IF LINE C/L BLANKS UPDATE ELSE INSTEAD THEN ;
\ Opens a blank line by moving the rest down. The last line is lost.
: S ( line -- )  DUP LINE  DUP C/L +  BOTTOM 4 PICK - C/L * <CMOVE  E ;
\ Holds a line, and removes it by moving the rest up.
: D ( line -- )
  DEPTH IF DUP H  DUP LINE  DUP C/L + SWAP  ROT BOTTOM SWAP - C/L * CMOVE  BOTTOM E ELSE INSTEAD THEN ;
\ Replaces a line with the held text.
: R ( line -- )  DEPTH IF PAD 1+ SWAP -MOVE ELSE INSTEAD THEN ;
\ Replaces a line with the text that follows.
: P ( line -- )  DEPTH IF ARGUMENT KEEP R ELSE INSTEAD THEN ;

( The cursor )
| : CURSOR ( -- offset )  R# @ 0 MAX B/BUF MIN ;
\ Puts the cursor at the start of the screen.
: TOP ( -- )  0 R# ! ;
\ Leaves the cursor's column and line.
: #LOCATE ( -- column line )  CURSOR DUP C/L / BOTTOM MIN  DUP >R C/L * - R> ;
\ Leaves the part of the cursor's line that is before it.
: #LEAD ( -- addr n )  #LOCATE LINE SWAP ;
\ Leaves the part of the cursor's line that is after it.
: #LAG ( -- addr n )  #LEAD DUP >R +  C/L R> - ;
| : SHOW ( -- )  CR #LOCATE NIP 2 .R ." >  "  #LEAD TYPE '^' EMIT #LAG TYPE ;
\ Moves the cursor by n characters, and shows its line.
: M ( n -- )  CURSOR + R# !  CURSOR R# !  SHOW ;
\ Holds a line, and shows it with the cursor at its start.
: T ( line -- )  DUP H  C/L * R# !  SHOW ;

( Searching )
| : SAME? ( addr1 addr2 n -- flag )
  BEGIN DUP WHILE 1- >R  OVER R@ + C@ OVER R@ + C@ -  IF R> DROP 2DROP 0 EXIT THEN R> REPEAT
  DROP 2DROP 1 ;
\ Looks for the second string in the first. The offset is just past the match, or else is n1.
: MATCH ( addr1 n1 addr2 n2 -- flag offset )
  DUP BEGIN DUP 5 PICK > 0= WHILE
    5 PICK OVER + 3 PICK -  4 PICK 4 PICK SAME? IF >R 2DROP 2DROP 1 R> EXIT THEN  1+
  REPEAT  DROP 2DROP NIP 0 SWAP ;
\ Moves the cursor past the held text if that is on the rest of its line, and else to the next line.
: 1LINE ( -- flag )  #LAG HELD MATCH CURSOR + R# ! ;
\ Moves the cursor past the next place that has the held text.
: find ( -- )
  BEGIN CURSOR B/BUF = IF TOP FAIL" the text is not on the rest of the screen" THEN 1LINE UNTIL ;
\ Finds the held text again, and shows its line.
: N ( -- )  find SHOW ;
ALIAS f N
\ Finds the text that follows, and shows its line.
: F ( -- )  ?ARGUMENT N ;
\ Moves the cursor back over the held text, and shows its line.
: B ( -- )  HELD NIP NEGATE M ;

( Characters )
| : CUT ( n -- )
  >R  #LAG OVER R@ + ROT ROT R@ - CMOVE  #LAG + R@ - R> BLANKS  UPDATE ;
| : BEHIND ( -- n )  CURSOR DUP IF 1- C/L MOD 1+ THEN ;
\ Deletes n characters before the cursor, from one line.
: DELETE ( n -- )  0 MAX BEHIND MIN  CURSOR OVER - R# !  CUT ;
\ Finds the text that follows, deletes it, and shows its line.
: X ( -- )  ?ARGUMENT find  HELD NIP DELETE SHOW ;
\ Deletes from the cursor to the end of the text that follows, and shows the line.
: TILL ( -- )
  ?ARGUMENT  #LAG HELD MATCH SWAP 0= IF FAIL" the text is not on the rest of the line" THEN  CUT SHOW ;
\ Inserts the text that follows at the cursor, and shows the line. What passes its end is lost.
: C ( -- )
  ?ARGUMENT  #LAG HELD NIP OVER MIN >R
  OVER DUP R@ + ROT R@ - <CMOVE  PAD 1+ SWAP R@ CMOVE UPDATE  R> M ;

( Screens )
\ Lists the current screen.
: L ( -- )  SCR @ LIST ;
\ Lists the next screen, which becomes the current one.
: n ( -- )  SCR @ 1+ LIST ;
\ Lists the screen before, which becomes the current one.
: b ( -- )  SCR @ 1 MAX 1- LIST ;
\ Blanks a screen, which becomes the current one.
: CLEAR ( screen -- )  DUP SCR !  BLOCK B/BUF BLANKS UPDATE ;
\ Copies one screen over another.
: COPY ( from to -- )  SWAP BLOCK SWAP BLOCK B/BUF CMOVE UPDATE ;
\ Opens a line, and puts the held text there.
: I ( line -- )  DEPTH IF DUP S R ELSE INSTEAD THEN ;

FORTH DEFINITIONS
