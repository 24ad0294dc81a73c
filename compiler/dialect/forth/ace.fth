( ACE1802FORTH: fig-FORTH on an 1802 board, with tasks, a RAM disk, an assembler and an editor )

( TYPE comes before the core, so that all of the core's printing goes through it )
| : PRINTS? ( char -- flag )  DUP 31 > OVER 10 = OR SWAP 13 = OR ;
\ Prints n characters, cut to seven bits. Control characters other than CR and LF are dropped.
: TYPE ( addr n -- )
  BEGIN DUP 0> WHILE  OVER C@ $7F AND DUP PRINTS? IF EMIT ELSE DROP THEN  1- SWAP 1+ SWAP REPEAT 2DROP ;

WITHOUT TYPE CMOVE KEY EXPECT LOAD CODE
REPLACE BLOCK LIST QUERY .S FINISH

INCLUDE fig/core.fth
INCLUDE core/assembler.fth
INCLUDE core/ports.fth
INCLUDE core/tasks.fth
INCLUDE ace/disk.fth
INCLUDE ace/transfer.fth
INCLUDE core/editor.fth

INCLUDE fig/words.fth
INCLUDE ace/words.fth
HEX
INCLUDE fig/boot.fth
