( The input stream )

\ Leaves the line, the screen or the string that is being interpreted.
: SOURCE ( -- addr n )  BLK @ DUP IF BLOCK B/BUF ELSE DROP TIB @ (#SOURCE) THEN ;  { pairs }
| : UNREAD ( -- addr n )  SOURCE >IN @ OVER UMIN /STRING ;
| : TAKE ( addr n left -- addr n' )  DUP >R -  DUP R> 1 UMIN + >IN +! ;
\ Reads the text up to a delimiter, and leaves it where it stands.
: PARSE ( char -- addr n )  >R UNREAD 2DUP R> SCAN NIP TAKE ;  { reads-delimited pairs }
| : BLANKS-OR-NOT ( addr n flag -- addr' n' )
  >R BEGIN DUP IF OVER C@ BL > 0= R@ = ELSE 0 THEN WHILE 1 /STRING REPEAT R> DROP ;
\ Reads the next word, and leaves it where it stands.
: PARSE-NAME ( -- addr n )
  UNREAD TUCK TRUE BLANKS-OR-NOT ROT OVER - >IN +!  2DUP FALSE BLANKS-OR-NOT NIP TAKE ;  { reads-word pairs }
\ Goes on to the next line of a text file. False if there is none.
: REFILL ( -- flag )  (NEXT-LINE) 0<> ;
PRIMITIVES ACCEPT
ABOUT ACCEPT { pairs }
\ Interprets a string.
: EVALUATE ( addr n -- )  (EVALUATE) OWN INTERPRET (RESUME) ;  { pairs }
