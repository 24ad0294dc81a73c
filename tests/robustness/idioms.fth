( Deliberate idioms, none of which gets a warning )

( Flags that tell the depth )
: SHOW ( n -- ) ?DUP IF . THEN ;
: SHOW-0 ( n -- ) ?DUP 0= IF ." none" ELSE . THEN ;
: WAIT ( -- c ) BEGIN KEY ?DUP UNTIL ;
: GCD ( a b -- c ) BEGIN ?DUP WHILE SWAP OVER MOD REPEAT ;
: MY-?DUP DUP IF DUP THEN ;
: LOOKUP DUP 9 < IF 2* 1 ELSE DROP 0 THEN ;
: LOOKUP2 DUP 9 < IF 2* 1 EXIT THEN DROP 0 ;
: USE ( n -- ) LOOKUP IF . THEN ;
: PASS-ON DUP IF 1+ LOOKUP THEN ;
VARIABLE MODE
: TWICE ( -- ) MODE @ IF 1 THEN CR MODE @ IF . THEN ;

( The return stack )
: BAIL ( -- ) R> DROP ;
: ?BAIL ( f -- ) IF R> DROP THEN ;
: GUARDED ( n -- ) DUP 0< ?BAIL . ;
: INLINE ( -- n ) R> DUP 2+ >R @ ;
: SEVEN ( -- n ) INLINE [ 7 , ] ;
: CALL >R ;
: GOTO ( addr -- ) >R ;
: THEN-CR ' SHOW >R 1 ;
: SWITCH R> R> SWAP >R >R ;
: STOW ( n -- ) ( R: -- n ) R> SWAP >R >R ;
: KEEP ( n -- n R: -- ) >R R@ . R> ;
: SEEK ( -- n ) 9 0 DO KEY IF I R> R> 2DROP EXIT THEN LOOP 0 ;
: GIVE-UP ( n -- ) >R R> . R> DROP ;

( Runs of cells )
: NDROP ( x1 .. xn n -- ) 0 DO DROP LOOP ;
: EITHER ( f -- a b | c ) IF 1 2 ELSE 3 THEN ;
: EITHER2 ( f -- a b or c ) IF 1 2 ELSE 3 THEN ;
: EITHER3 ( f -- a b ) ( f -- c ) IF 1 2 ELSE 3 THEN ;
: DIGITS ( n -- ) 0 SWAP BEGIN 10 /MOD ROT 1+ SWAP DUP 0= UNTIL DROP 0 DO . LOOP ;
: THREE ( -- a b c ) 3 0 DO KEY LOOP ;
: SUM4 ( -- n ) 4 0 DO KEY LOOP + + + ;
: PUT3 ( a b c -- ) 3 0 DO , LOOP ;
: SHOW-ALL BEGIN ?DUP WHILE . REPEAT ;
: ABC 67 66 65 3 0 DO EMIT LOOP ;

( Compiling and defining words )
: UNLESS ( f -- ) COMPILE 0= [COMPILE] IF ; IMMEDIATE
: FIVE ( -- n ) 5 [COMPILE] LITERAL ; IMMEDIATE
: BUFFER: ( -- addr ) CREATE ALLOT ;
: ARRAY ( i -- addr ) CREATE 2* ALLOT DOES> ( i -- addr ) SWAP 2* + ;
: TABLE CREATE DOES> ( i addr -- n ) SWAP 2* + @ ;
4 ARRAY A1  TABLE T1

( Ways of writing a comment )
: UNTOUCHED ( a b -- a c ) 1+ ;
: DOUBLES ( d1 ud -- d ) D+ ;
: LETTERS ( a b c d -- n ) + + + ;
: MONEY ( amount -- ) <# # # 46 HOLD #S #> TYPE ;
: MILLION ( -- amount ) 1000000. ;
: SKIP ( "name" -- ) 32 WORD DROP ;
: SKIP2 ( <name> -- ) 32 WORD DROP ;
: OLD1 ( n1 n2 --- n3 ) + ;
: OLD2 ( a b - c ) + ;
: OLD3 ( addr -> n ) @ ;
: OLD4 ( n1,n2--n3 ) + ;
: FORMULA ( a b -- a * b ) * ;
: MINUS ( a - b ) - ;
: PHRASE ( n -- n squared ) DUP * ;
: PHRASE2 ( start address -- ) @ . ;
: REMARK ( n -- ; print it ) . ;
: PROSE1 ( n -- prints n stars ) 0 DO 42 EMIT LOOP ;
: PROSE2 ( Main loop - never mind ) CR ;
: PROSE3 \ quick -- unchecked version
  DROP ;

( Complex numbers )
: Z+ ( z1 z2 -- z3 ) ROT + >R + R> ;
: C+ ( c1 c2 -- c3 ) Z+ ;
: W+ ( z w -- sum ) Z+ ;
: I+ ( a+bi c+di -- sum ) Z+ ;
: NORM ( z -- n ) DUP * SWAP DUP * + ;
: RE ( complex -- real ) DROP ;

( Effects that vary by design )
: DROPS 0 DO DROP LOOP ;
: IOTA 0 DO I LOOP ;
: UNPACK ( addr n -- chars ) OVER + SWAP DO I C@ LOOP ;
: ?DROP IF DROP THEN ;
: SMART ( n -- n ) STATE @ IF , THEN ;
: QUANTITY CREATE 0 , DOES> MODE @ IF ! ELSE @ THEN ;  QUANTITY Q1
: SHOW-HEX HEX 0 DO . LOOP DECIMAL ;
