( What ACE1802FORTH has on every board. The file that includes this one defines two words: )
( FILTERED, which gives what KEY makes of a character, or -1 to drop it, and START-UP. )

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
INCLUDE ace/editor.fth

REPLACE !CODE MESSAGE ?WORDED ERROR
INCLUDE fig/words.fth
INCLUDE ace/messages.fth
INCLUDE ace/words.fth
