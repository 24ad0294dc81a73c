( ACE1802FORTH: fig-FORTH for the 1802, with tasks, a RAM disk, an assembler and an editor. )
( This is the system for no board in particular. Each board has a file like it in ace/boards/. )

INCLUDE ace/system.fth

| : FILTERED ( char -- char' )  DUP 'a' - 26 U< CAPS @ 0 <> AND IF $20 - THEN ;
| : START-UP ( -- )  0 CAPS ! ;
\ Does QUIT. On a board it may load the screen of examples first.
: XQUIT ( -- )  QUIT ;

INCLUDE ace/boot.fth
START-UP
