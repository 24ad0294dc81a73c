( Looking at the stack, the dictionary and memory )

\ Prints the stack's depth and then its cells, the deepest first, and leaves them there.
: .S ( -- )  DEPTH '<' EMIT DUP 0 .R ." > "  BEGIN DUP WHILE DUP 1+ PICK . 1- REPEAT DROP ;

( Names, in lines no wider than a screen's )
| : LISTED? ( nfa -- flag )  DUP C@ $20 AND 0= SWAP 1+ C@ $7F AND BL > AND ;
| : .NAME ( column nfa -- column' )
  DUP >R DUP 1 TRAVERSE SWAP - 1+  2DUP + 64 > IF CR NIP ELSE + THEN  R> ID. ;
\ Prints the names in the vocabulary that is searched first, the newest first.
: WORDS ( -- )
  0 CONTEXT @ @ BEGIN DUP WHILE >R  R@ LISTED? IF R@ .NAME THEN  R> PFA LFA @ REPEAT 2DROP CR ;

( Memory, eight bytes to a line )
| : .FILLED ( u widest -- )  0 <# #S #> NIP >R  0 <# R> 0 DO # LOOP #> TYPE ;
| : .HEX ( u digits -- )  BASE @ >R HEX  0 SWAP <# 0 DO # LOOP #>  R> BASE !  TYPE ;
| : .BYTES ( addr n -- )  0 DO SPACE DUP I + C@ $FF .FILLED LOOP DROP ;
| : VISIBLE ( byte -- char )  DUP BL - 95 U< 0= IF DROP '.' THEN ;
| : .CHARACTERS ( addr n -- )  0 DO DUP I + C@ VISIBLE EMIT LOOP DROP ;
| : .ROW ( addr n -- )
  OVER -1 .FILLED SPACE  2DUP .BYTES
  8 OVER - $FF 0 <# #S #> NIP 1+ * 2+ SPACES  .CHARACTERS CR ;
\ Prints n bytes from addr up, as numbers in the present base and as characters.
: DUMP ( addr n -- )  BEGIN DUP 0> WHILE 2DUP 8 MIN .ROW  8 - SWAP 8 + SWAP REPEAT 2DROP ;

\ Prints the word named next: a definition as Forth, and machine code as mnemonics.
: SEE ( -- )  WANTED PFA CFA (SEE) ;  { reads-name }
