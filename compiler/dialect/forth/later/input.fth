( The input stream )

| : TO-NULL ( addr most -- n )  2DUP 0 SCAN NIP - NIP ;
\ Leaves the line or the screen that is being interpreted.
: SOURCE ( -- addr n )  BLK @ DUP IF OWN BLOCK B/BUF ELSE DROP TIB @ DUP 1024 TO-NULL THEN ;  { pairs }
| : UNREAD ( -- addr n )  SOURCE >IN @ OVER UMIN /STRING ;
\ Reads the text up to a delimiter, and leaves it where it stands.
: PARSE ( char -- addr n )
  >R UNREAD 2DUP R> SCAN NIP  DUP 0<> >R -  DUP R> + >IN +! ;  { reads-delimited pairs }
\ Reads the next word, and leaves it where it stands.
: PARSE-NAME ( -- addr n )  UNREAD TUCK BL SKIP NIP - >IN +!  BL PARSE ;  { reads-word pairs }
\ Goes on to the next line of a text file. False if there is none.
ALIAS REFILL (NEXT-LINE)
\ Reads a line of at most n characters from the keyboard to addr, and leaves its length.
: ACCEPT ( addr n -- n' )  0 MAX  2DUP + DUP @ >R >R  2DUP OWN EXPECT TO-NULL  R> R> SWAP ! ;  { pairs }

( The interpreter needs a null after its text, so it is given a copy )
| 512 CONSTANT ROOM
| VARIABLE COPIES  ROOM ALLOT
| : FREE ( -- addr )  TIB @ COPIES - ROOM U< IF TIB @ DUP ROOM TO-NULL + 1+ ELSE COPIES THEN ;
\ Interprets a string.
: EVALUATE ( addr n -- )
  FREE 2DUP + COPIES - ROOM U< 3 PICK ROOM U< AND 0= IF FAIL" `EVALUATE` has room for 511 characters" THEN
  TIB @ >R BLK @ >R >IN @ >R  DUP TIB !  2DUP + 0 SWAP C!  SWAP CMOVE  0 BLK !  0 >IN !
  OWN INTERPRET  R> >IN ! R> BLK ! R> TIB ! ;  { pairs }
