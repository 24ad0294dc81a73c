( Ice Terse, up to the words that depend on its processor )

WITHOUT MOD /MOD GETC PUTC TYPE STYPE PAGE
ONLY EXECUTE RP@
INCLUDE terse/nucleus.fth

( The terminal is reached through two variables )
148 USER GET ( -- addr ) \ Holds the code address of the routine behind GETC.
150 USER PUT ( -- addr ) \ Holds the code address of the routine behind PUTC.
CIN GET !  COUT PUT !
\ Waits for a character, by the routine in GET.
: GETC ( -- char )  GET @ EXECUTE ;
\ Sends a character, by the routine in PUT.
: PUTC ( char -- )  PUT @ COUT = IF PUTC ELSE DUP BL > NOTE-TEXT PUT @ EXECUTE THEN ;
| : EMIT ( char -- )  PUTC ;
\ Sends n characters from addr, as PUTC does.
: TYPE ( addr n -- )  DUP 0> PUT @ COUT = 0= AND IF BOUNDS DO I C@ PUTC LOOP ELSE TYPE THEN ;
\ Prints a counted string.
: STYPE ( addr -- )  COUNT TYPE ;
\ Starts a new page, with a form feed.
: PAGE ( -- )  12 PUTC ;

( The text interpreter obeys DELIM too )
| : (TOKEN) ( -- flag )  DELIM @ BL = IF (TOKEN) ELSE DELIM @ BL DELIM ! (WORD) DROP HERE C@ 0> THEN ;

WITHOUT DO LOOP +LOOP
ONLY [COMPILE] DOES>
INCLUDE terse/core.fth
