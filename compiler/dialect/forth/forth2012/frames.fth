( What the definition that is being compiled has on the return stack, where its locals are. )
( That is a list of nodes, the top cell's first. No node ever changes, so a control structure )
( keeps the whole list as one node's number. A node has the number of the next, and a kind. )

| 0 CONSTANT PUSHED  ( a cell of >R or of a loop )
| 1 CONSTANT SPENT   ( no cell: the next of those has been taken from under a local, and still lies there )
( Any other kind is the address of a local's name )

| 80 CONSTANT #NODES
| VARIABLE NODES  #NODES 3 * ALLOT  ( first how many there are )
| VARIABLE TOP-NODE
| VARIABLE UNREACHED  ( whether control cannot come to HERE )
| : >NODE ( n -- addr )  3 * NODES + 1- ;
| : NO-FRAME ( -- )  0 NODES !  0 TOP-NODE !  0 UNREACHED ! ;
| : +NODE ( kind -- )
  NODES @ 1+ 1 ?DO
    I >NODE C@ TOP-NODE @ = OVER I >NODE 1+ @ = AND IF DROP I TOP-NODE ! R> R> R> 3DROP EXIT THEN LOOP
  NODES @ #NODES = IF FAIL" the definition has too many locals and cells on the return stack" THEN
  1 NODES +!  NODES @ >NODE TOP-NODE @ OVER C! 1+ !  NODES @ TOP-NODE ! ;
| : NODE@ ( n -- next kind )  >NODE COUNT SWAP @ ;
| : CELLS-IN ( node -- n )  0 SWAP BEGIN DUP WHILE NODE@ SPENT <> ROT SWAP - SWAP REPEAT DROP ;

( The cells that the program can reach with R> and I are the live ones )
| VARIABLE SKIPS
| : LIVE? ( kind -- flag )  PUSHED = DUP IF SKIPS @ IF -1 SKIPS +! DROP FALSE THEN THEN ;
| : ABOVE-LIVE ( n -- cells )
  0 SKIPS !  0 SWAP TOP-NODE @ BEGIN DUP WHILE NODE@ SWAP >R
    DUP SPENT = IF DROP 1 SKIPS +! ELSE LIVE? IF DUP 0= IF R> 2DROP EXIT THEN 1- THEN  SWAP 1+ SWAP THEN
  R> REPEAT DROP + ;
| : RDROP, ( n -- )  ?DUP IF COMPILE (RDROP) , THEN ;
| : COPY, ( xt n -- )  DUP ABOVE-LIVE TUCK = IF DROP , ELSE COMPILE (LOCAL@) , DROP THEN ;
| : POP, ( xt -- )
  0 ABOVE-LIVE 0= IF ,  TOP-NODE @ DUP IF NODE@ DROP THEN TOP-NODE !  EXIT THEN
  0 ABOVE-LIVE TOP-NODE @ CELLS-IN = IF FAIL" `R>` cannot take a return address from under locals" THEN
  0 COPY,  SPENT +NODE ;
| : DROP-LOCALS ( -- )  0 ABOVE-LIVE RDROP, ;
( Drops the locals that have been declared since the list was node )
| : SHED ( node -- )
  TOP-NODE @ CELLS-IN OVER CELLS-IN -
  DUP 1 0 ABOVE-LIVE 1+ WITHIN IF RDROP, TOP-NODE ! ELSE 2DROP THEN ;

\ Compiles a call of a word.
: COMPILE, ( xt -- )
  DUP @ CODE-OF >R = IF , PUSHED +NODE EXIT THEN
  DUP @ CODE-OF R> = IF POP, EXIT THEN
  DUP @ CODE-OF R@ = IF 0 COPY, EXIT THEN
  DUP @ CODE-OF J = IF 3 COPY, EXIT THEN
  DUP @ CODE-OF EXIT = IF DROP-LOCALS  UNREACHED ON THEN  , ;

\ Moves two cells to the return stack, where they keep their order.
: 2>R ( a b -- )  ?COMP COMPILE SWAP  ['] >R DUP COMPILE, COMPILE, ; IMMEDIATE
\ Moves two cells back from the return stack.
: 2R> ( -- a b )  ?COMP ['] R> DUP POP, POP,  COMPILE SWAP ; IMMEDIATE
\ Copies the top two cells of the return stack.
: 2R@ ( -- a b )  ?COMP COMPILE (LOCAL@) 1 ABOVE-LIVE ,  ['] R@ 0 COPY, ; IMMEDIATE
\ Discards the top cell of the return stack.
: RDROP ( -- )  ?COMP ['] R> POP,  COMPILE DROP ; IMMEDIATE
\ Discards the cells of the innermost loop, so that EXIT can follow.
: UNLOOP ( -- )  3 0 DO [COMPILE] RDROP LOOP ; IMMEDIATE
\ Leaves the index of the second loop around the innermost one.
: K ( -- n )  ?COMP COMPILE (LOCAL@) 6 ABOVE-LIVE , ; IMMEDIATE
| : (N>R) ( x1 .. xn n -- )  R> OVER BEGIN ?DUP WHILE >R >R SWAP R> R> ROT >R 1- REPEAT SWAP >R >R ;
| : (NR>) ( -- x1 .. xn n )  R> R> DUP BEGIN ?DUP WHILE R> SWAP >R -ROT R> 1- REPEAT SWAP >R ;
| : ?NO-LOCALS ( -- )  ?COMP  0 ABOVE-LIVE IF FAIL" `N>R` and `NR>` cannot be used with locals" THEN ;
\ Moves n cells, and then n, to the return stack.
: N>R ( x1 .. xn n -- )  ?NO-LOCALS COMPILE (N>R) ; IMMEDIATE
\ Moves them back.
: NR> ( -- x1 .. xn n )  ?NO-LOCALS COMPILE (NR>) ; IMMEDIATE
