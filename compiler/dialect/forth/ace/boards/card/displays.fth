( The 6821 parallel port, and the two displays on it )

( Its four registers share port 4, and the low two bits of R[X] choose one )
| CODE OUT-AT ( byte addr -- )
  9 LDA, 7 PHI,  9 LDN, 7 PLO,  9 DEC, 9 DEC,  9 LDN, 7 STR,  9 DEC, 9 DEC, 9 DEC,
  7 SEX, 4 OUT,  NEXT END-CODE
| CODE INP-AT ( addr -- byte )
  9 LDA, 7 PHI,  9 LDN, 7 PLO,  7 SEX, 4 INP,  9 STR,  9 DEC, 0 LDI, 9 STR,  NEXT END-CODE
| VARIABLE WINDOW  5 ALLOT
| : PIA-CELL ( register -- addr )  [ WINDOW 3 + -4 AND ] LITERAL + ;
| : PIA! ( byte register -- )  PIA-CELL OUT-AT ;
| : PIA@ ( register -- byte )  PIA-CELL INP-AT ;
: P0! ( byte -- )  0 PIA! ; \ Writes the data of the 6821's side A, or its directions.
: P1! ( byte -- )  1 PIA! ; \ Writes the control register of side A.
: P2! ( byte -- )  2 PIA! ; \ Writes the data of side B, or its directions.
: P3! ( byte -- )  3 PIA! ; \ Writes the control register of side B.
: P0@ ( -- byte )  0 PIA@ ; \ Reads the data of the 6821's side A, or its directions.
: P1@ ( -- byte )  1 PIA@ ; \ Reads the control register of side A.
: P2@ ( -- byte )  2 PIA@ ; \ Reads the data of side B, or its directions.
: P3@ ( -- byte )  3 PIA@ ; \ Reads the control register of side B.

( Side A is a bus, which is driven only while a display's strobe falls )
| : DIRECT ( outputs -- )  $38 P1!  P0!  $3C P1! ;
| : STROBE ( byte register -- )  $FF DIRECT  SWAP P0!  $3C OVER PIA!  $34 SWAP PIA!  0 DIRECT ;

( Eight LED digits )
\ Shows a glyph at a position, from 0 at the right. A position plus 8 lights its point too.
: LED! ( glyph position -- )  16 * $80 XOR  SWAP 15 AND +  1 STROBE ;
\ Blanks the LED digits.
: LED_CLEAR ( -- )  8 0 DO 15 I LED! LOOP ;
| PHRASE GLYPHS 0123456789-EHLP "
| : GLYPH? ( char -- glyph true | false )
  GLYPHS 0 DO 2DUP I + C@ = IF 2DROP I 1  R> R> 2DROP EXIT THEN LOOP  2DROP 0 ;
| : SHOW-DIGIT ( position point char -- position' point' )
  DUP >R GLYPH? IF SWAP 3 PICK OR LED! 1- ELSE DROP THEN  R> '.' = 8 * ;
\ Shows a text on the LED digits, from the left. The character after a period has its point lit.
: LED_TYPE ( addr n -- )
  DUP 0> IF LED_CLEAR  7 0 2SWAP BOUNDS DO I C@ SHOW-DIGIT LOOP THEN 2DROP ;
\ Shows the string that is compiled after it on the LED digits.
: .led" ( -- )  R> COUNT 2DUP + >R LED_TYPE ;  { inline-string }
\ Shows the text up to the next quote on the LED digits, or compiles it to be shown.
: .LED" ( -- )
  STATE @ IF COMPILE .led" STRING, ELSE '"' (QUOTE) HERE COUNT LED_TYPE THEN ; IMMEDIATE  { reads-to " }

( An LCD of eight characters )
\ Sends the LCD a character if bit 7 is set, and otherwise a command.
: LCD! ( byte -- )  3 STROBE ;
VARIABLE LCDBUF ( -- addr ) \ Holds the eight characters that LCD_UPDATE shows.
6 ALLOT
| : >LCD ( addr n -- )  2 LCD!  BOUNDS DO I C@ $80 OR LCD! LOOP ;
\ Stores a character in LCDBUF, from column 0 at the left.
: .LCD ( char column -- )  LCDBUF + C! ;
\ Shows LCDBUF on the LCD.
: LCD_UPDATE ( -- )  LCDBUF 8 >LCD ;
\ Blanks LCDBUF and the LCD.
: LCD_CLEAR ( -- )  LCDBUF 8 BLANKS LCD_UPDATE ;
\ Sets up the LCD's controller, and does LCD_CLEAR.
: LCD_INIT ( -- )  $30 LCD! $0C LCD! 6 LCD! 0 LCD!  LCD_CLEAR ;
\ Shows a text on the LCD, and leaves LCDBUF blank.
: LCD_TYPE ( addr n -- )  DUP 0> IF LCD_CLEAR >LCD ELSE 2DROP THEN ;
\ Shows the string that is compiled after it on the LCD.
: .lcd" ( -- )  R> COUNT 2DUP + >R LCD_TYPE ;  { inline-string }
\ Shows the text up to the next quote on the LCD, or compiles it to be shown.
: .LCD" ( -- )
  STATE @ IF COMPILE .lcd" STRING, ELSE '"' (QUOTE) HERE COUNT LCD_TYPE THEN ; IMMEDIATE  { reads-to " }
