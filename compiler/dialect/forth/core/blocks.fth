( Blocks, and loading and listing screens )

( Buffers )
1024 CONSTANT B/BUF ( -- n ) \ The bytes in a block.
64 CONSTANT C/L ( -- n ) \ The characters on a line of a screen.
PRIMITIVES BUFFER UPDATE SAVE-BUFFERS EMPTY-BUFFERS
ALIAS FLUSH SAVE-BUFFERS
\ Leaves the address of a buffer that holds block u, counted from OFFSET.
: BLOCK ( u -- addr )  OFFSET @ + (BLOCK) ;

( Loading )
| : LOAD-FROM ( offset screen -- )
  (LOADING) BLK @ >R >IN @ >R  BLK ! >IN ! INTERPRET  R> >IN ! R> BLK ! (LOADED) ;
| : ?SCREEN ( screen -- screen )
  DUP 0= IF FAIL" block 0 stands for the terminal, and cannot be loaded" THEN ;
\ Interprets a screen.
: LOAD ( screen -- )  ?SCREEN 0 SWAP LOAD-FROM ;  { loads after-number }
\ Interprets each screen from the first to the last.
: THRU ( first last -- )  1+ SWAP DO I LOAD LOOP ;  { loads-range after-two-numbers }
\ Raises an error unless a screen is being loaded.
: ?LOADING ( -- )  (LOADING?) 0= 22 ?ERROR ;
\ Goes on with the next screen.
: --> ( -- )  ?LOADING  0 >IN !  1 BLK +! ; IMMEDIATE  { next-screen }

( Listing )
\ Leaves a line of a screen.
: (LINE) ( line screen -- addr n )  >R C/L B/BUF */MOD R> + BLOCK + C/L ;
\ Prints a line of a screen, without the blanks at its end.
: .LINE ( line screen -- )  (LINE) -TRAILING TYPE ;
\ Prints a screen, which becomes the one being edited.
: LIST ( screen -- )
  DUP SCR !  CR ." SCR # " DUP 10 .IN-BASE
  16 0 DO CR I 10 IN-BASE 3 .RIGHT SPACE I OVER .LINE LOOP CR DROP ;
\ Prints the top line of each screen from the first to the last.
: INDEX ( first last -- )  1+ SWAP DO CR I 3 .R SPACE 0 I .LINE LOOP CR ;
