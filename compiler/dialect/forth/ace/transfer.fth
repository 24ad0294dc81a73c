( Screens and memory, in and out through the terminal )

VARIABLE ERRS ( -- addr ) \ Counts the Intel HEX transfers that have failed.
\ Waits for a character other than a null. Escape stops the transfer, with an error.
: QKEY ( -- char )  0 BEGIN DROP KEY DUP UNTIL  DUP 27 = IF FAIL" the transfer is cancelled" THEN ;
| : SKIP-TO ( char -- )  BEGIN DUP QKEY = UNTIL DROP ;

( Screens as text )
\ Prints n screens from this one on, a line at a time, without the blanks at their ends.
: SCR> ( n screen -- )
  SWAP BEGIN DUP 0> WHILE  16 0 DO OVER I SWAP .LINE CR LOOP  1- SWAP 1+ SWAP REPEAT 2DROP ;
| VARIABLE SHEET
| VARIABLE SPOT
| : RECEIVE ( char -- )
  SPOT @ B/BUF = IF 0 SPOT !  1 SHEET +! THEN  SHEET @ BLOCK SPOT @ + C! UPDATE  1 SPOT +! ;
( Blanks are stored only once something follows them on their line )
| VARIABLE OWED
| : PAY ( -- )  BEGIN OWED @ WHILE BL RECEIVE  -1 OWED +! REPEAT ;
| : ENDS-LINE? ( char -- flag )  DUP 10 = SWAP 13 = OR ;
| : END-LINE ( before char -- )
  0 OWED !  10 = OVER 13 = AND IF DROP EXIT THEN
  ENDS-LINE? IF BL RECEIVE THEN  BEGIN SPOT @ C/L MOD WHILE BL RECEIVE REPEAT ;
| : TAKE ( before char -- before' )
  DUP BL = IF DROP 1 OWED +! EXIT THEN
  DUP ENDS-LINE? IF SWAP OVER END-LINE ELSE NIP PAY DUP RECEIVE THEN ;
\ Stores the text between two tildes from the top of a screen on, and pads each line with blanks.
: >SCR ( screen -- )
  SHEET !  0 SPOT !  0 OWED !  '~' DUP SKIP-TO  BEGIN QKEY DUP '~' <> WHILE TAKE REPEAT 2DROP PAY ;

( Intel HEX. A record is a colon and then bytes: count, address, type, data and checksum. )
| : HIGH ( u -- byte )  8 RSHIFT ;
| : SEND ( sum byte -- sum' )  DUP 4 RSHIFT 15 AND >DIGIT EMIT  DUP 15 AND >DIGIT EMIT  + ;
| : SEND-RECORD ( addr n type -- )
  >R  ':' EMIT  0 OVER SEND  3 PICK HIGH SEND  3 PICK SEND  R> SEND
  BEGIN OVER WHILE  ROT COUNT >R  ROT 1- ROT R> SEND REPEAT  DUP NEGATE SEND DROP 2DROP CR ;
( No record runs past the top of memory, and a file that is nothing else starts with a record )
| : RECORD-BYTES ( addr u -- n )  DUP 32 U< 0= IF DROP 32 THEN  2DUP 1- + 3 PICK U< IF DROP NEGATE ELSE NIP THEN ;
\ Prints u bytes from addr up as Intel HEX, on a new line if anything has been printed.
: IH> ( addr u -- )
  OUT @ IF CR THEN  BEGIN DUP WHILE  2DUP RECORD-BYTES >R
    OVER R@ 0 SEND-RECORD  R@ - SWAP R> + SWAP REPEAT 2DROP  0 0 1 SEND-RECORD ;

( After a bad record, what has already arrived is discarded, so that it is not read as Forth )
| : PHRASE ( -- )  CODE-OF (VARIABLE) DEFINE STRING, DOES> COUNT ;
| PHRASE LAST-RECORD :00000001"
| : MATCHED ( n char -- n' )  >R LAST-RECORD DROP OVER + C@ R@ = IF 1+ ELSE DROP R@ ':' = THEN R> DROP ;
| : DISCARD ( -- )
  0 BEGIN DUP LAST-RECORD NIP < ?TERMINAL AND WHILE KEY MATCHED REPEAT DROP
  2 0 DO ?TERMINAL IF KEY DROP THEN LOOP ;
| VARIABLE RECORDS
| VARIABLE RECORD  258 ALLOT
| PHRASE SUBJECT Intel HEX record "
| PHRASE OUTCOME , so it is not stored"
| : SAY ( end addr n -- end' )  >R OVER R@ CMOVE R> + ;
| : REJECT ( addr n -- )
  1 ERRS +!  DISCARD  RECORD SUBJECT SAY
  BASE @ DECIMAL RECORDS @ 0 (D.) ROT BASE ! SAY  ROT ROT SAY  OUTCOME SAY
  0 RECORDS !  RECORD SWAP OVER - (FAIL) ;
| PHRASE MALFORMED  is cut short or has a character that is no hex digit"
| PHRASE CORRUPT  has a wrong checksum"
| PHRASE TOO-HIGH  lies beyond the 64 KiB of memory"
| PHRASE UNKNOWN  has an unknown type"

| : NIBBLE ( char -- n )
  DUP 'a' - 6 U< IF $20 - THEN  16 DIGIT IF EXIT THEN
  RECORDS @ IF MALFORMED REJECT THEN FAIL" a character is no hex digit" ;
\ Makes a byte of two hex digits, given as characters.
: A2H1 ( high low -- byte )  NIBBLE SWAP NIBBLE 16 * + ;
\ Reads two hex digits from the keyboard.
: NEXTBYTE ( -- byte )  QKEY NIBBLE 16 * QKEY NIBBLE + ;

| : PAIR ( addr -- u )  COUNT 8 LSHIFT SWAP C@ OR ;
| : LENGTH ( -- n )  RECORD C@ ;
| : READ-RECORD ( -- )
  ':' SKIP-TO  1 RECORDS +!  NEXTBYTE DUP RECORD C!
  LENGTH 5 + 1 DO NEXTBYTE DUP RECORD I + C! + LOOP  $FF AND IF CORRUPT REJECT THEN ;
| VARIABLE SEGMENT
| : STORE-RECORD ( -- )
  RECORD 1+ PAIR 0 SEGMENT @ 0 D+  2DUP LENGTH 1- 0 D+ NIP OR IF TOO-HIGH REJECT THEN
  RECORD 4 + SWAP LENGTH CMOVE ;
| : SET-SEGMENT ( d -- )  IF TOO-HIGH REJECT THEN  SEGMENT ! ;
( Types 2 and 4 give a number to add to addresses, and 3 and 5 a place to start )
| : OBEY-RECORD ( -- done )
  RECORD 3 + C@  DUP 5 > IF UNKNOWN REJECT THEN
  DUP 1 = LENGTH 0= OR IF 2 < EXIT THEN
  DUP 0= IF STORE-RECORD THEN
  DUP 2 = IF RECORD 4 + PAIR 16 U* SET-SEGMENT THEN  4 = IF 0 RECORD 4 + PAIR SET-SEGMENT THEN  0 ;
\ Reads Intel HEX from the keyboard into memory. A bad record is an error, and stores nothing.
: >IH ( -- )  0 RECORDS !  0 SEGMENT !  BEGIN READ-RECORD OBEY-RECORD UNTIL  0 RECORDS ! ;
