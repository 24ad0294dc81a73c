( The selected output device: the terminal or the printer. The core prints through these words. )

| VARIABLE PRINTING
\ Sends what follows to the printer file.
: .LIST ( -- )  1 PRINTING ! ;
\ Sends what follows to the terminal again.
: .NLIST ( -- )  0 PRINTING ! ;

\ Leaves the code address, for EXEC, of a routine that waits for a key and leaves it.
' KEY CONSTANT CIN ( -- code )
\ Leaves the code address, for EXEC, of a routine that sends a character to the terminal.
' EMIT CONSTANT COUT ( -- code )
\ Leaves the code address, for EXEC, of a routine that sends a character to the printer.
' (PRINT) CONSTANT LOUT ( -- code )

\ Waits for a character from the keyboard.
ALIAS GETC KEY
\ Rings the terminal's bell.
: BELL ( -- )  7 EMIT ;
| : NOTE-TEXT ( flag -- )  IF 1 TFLAG ! THEN ;
\ Sends a character to the selected device.
: PUTC ( char -- )  DUP BL > NOTE-TEXT  PRINTING @ IF (PRINT) ELSE EMIT THEN ;
| : EMIT ( char -- )  PUTC ;
\ Sends n characters from addr to the selected device.
: TYPE ( addr n -- )
  2DUP -TRAILING NIP 0> NOTE-TEXT
  DUP 0> PRINTING @ AND IF BOUNDS DO I C@ (PRINT) LOOP ELSE TYPE THEN ;
\ Prints a counted string.
: STYPE ( addr -- )  COUNT TYPE ;
\ Starts a new page, with a form feed.
: PAGE ( -- )  12 PUTC ;
