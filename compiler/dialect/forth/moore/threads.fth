( To a program, a thread holds the entries of its words. The machine's hold their code fields, so the )
( cells that hold calls are noted, and @ and ! convert those. Until a program has the address of a )
( thread none is noted, and those two words are left as quick as they can be. )

( A rotation loses no bit, so even a call of a nameless word can be copied )
| : >ENTRY ( xt -- entry )  2+ DUP 1 RSHIFT SWAP 15 LSHIFT OR ;
| : >XT ( entry -- xt )  DUP 2* SWAP 15 RSHIFT OR 2- ;

| VARIABLE CALLS  3070 ALLOT  ( a bit for each cell of the dictionary )
| : BIT ( addr -- mask addr' )  DUP 1 RSHIFT 7 AND 1 SWAP LSHIFT  SWAP 4 RSHIFT CALLS + ;
| : CALL? ( addr -- flag )  DUP BIT C@ AND IF HERE U< ELSE DROP 0 THEN ;
| : NOTE-CALL ( addr -- )  BIT DUP C@ ROT OR SWAP C! ;
| : FORGET-CALLS ( -- )
  HERE 1+ BIT  DUP C@ ROT 1- AND OVER C!  1+ CALLS 3072 + OVER - ERASE ;

( Walking a thread. Its end is a return that no branch leads past. )
| : BRANCH? ( xt -- flag )
  DUP ['] BRANCH = OVER ['] 0BRANCH = OR OVER ['] (LOOP) = OR SWAP ['] (+LOOP) = OR ;
| : PAST ( addr -- addr' )
  DUP 2+ SWAP @  DUP ['] (.") = OVER ['] (ABORT") = OR OVER ['] (FAIL") = OR IF DROP COUNT + EXIT THEN
  DUP BRANCH? SWAP ['] LIT = OR 2* + ;
| : FURTHEST ( reach addr -- reach' )
  DUP @ BRANCH? IF 2+ DUP @ +  2DUP U< IF SWAP THEN THEN DROP ;
| : ENDS? ( reach addr -- flag )
  DUP @ ['] (;CODE) = OVER @ ['] (DOES>) = OR >R  DUP @ ['] EXIT = >R  SWAP U< 0= R> AND R> OR ;
| : SURVEY ( addr -- )
  DUP BEGIN DUP HERE U< WHILE
    DUP 1 AND 0= IF DUP NOTE-CALL THEN
    2DUP ENDS? IF 2DROP EXIT THEN  DUP >R FURTHEST R> PAST REPEAT 2DROP ;
| : THREAD? ( entry -- flag )  >XT @ CODE-OF (:) = ;
| : OPEN? ( -- flag )  UNFINISHED DUP C@ $20 AND 0= 0= SWAP PFA >CELL THREAD? AND ;

( SURVEYED readies a word's thread to be read and written )
| : SURVEYED ( entry -- entry )  DUP THREAD? IF DUP >XT 2+ SURVEY  CONVERT-CALLS THEN ;
| : SURVEY-OPEN ( -- )  OPEN? IF UNFINISHED PFA >CELL SURVEYED DROP THEN ;
| : CALL@ ( a -- n )  2* DUP CALL? IF @ >ENTRY SURVEYED ELSE @ THEN ;
| : CALL! ( n a -- )  2* DUP CALL? IF SWAP >XT SWAP THEN ! ;
| : CALL+! ( n a -- )  DUP >R CALL@ + R> CALL! ;
| : OPERAND? ( -- flag )  HERE 2- DUP CALL? IF PAST HERE <> ELSE DROP 0 THEN ;
| : AS-LAID ( n -- n' )  OPEN? IF SURVEY-OPEN  OPERAND? 0= IF >XT THEN THEN ;

( The three words are found through variables, or native code would expect them to be patched )
| VARIABLE ACCESSORS  4 ALLOT
| : ACCESSOR ( xt n -- )  2* ACCESSORS + ! ;
| : REDIRECT ( xt n -- )  2* ACCESSORS + @ 2+  ['] EXIT OVER 2+ ! ! ;
| : CONVERT-CALLS ( -- )  ['] CALL@ 0 REDIRECT  ['] CALL! 1 REDIRECT  ['] CALL+! 2 REDIRECT ;
