( A Lisp with one-letter names, and a mark-and-sweep collector )
: CELLS 2* ; ( 16-bit only )
: HIGH SWAP DROP ; ( 16-bit only )
0 IFTRUE ( 16-bit only )
  : NOT 0= ;  : ASCII CHAR STATE @ IF POSTPONE LITERAL THEN ; IMMEDIATE  : HIGH DROP 16 RSHIFT ;
IFEND ( 16-bit only )
VARIABLE SEED   VARIABLE SUM
: RANDOM ( -- u ) SEED @ 31421 * 6927 + 65535 AND DUP SEED ! ;
: CHOOSE ( n -- 0..n-1 ) RANDOM U* HIGH ;
: TALLY ( n -- ) SUM @ 31 * + 65535 AND SUM ! ;
: ARRAY CREATE CELLS ALLOT DOES> ( i -- addr ) SWAP CELLS + ;
: ," 34 WORD C@ 1+ ALLOT ;

( A value is 0 for nil, a character for a symbol, a pair's index, or an integer plus 4096 )
128 CONSTANT 1ST-PAIR   2048 CONSTANT #NODES   4096 CONSTANT ZERO
#NODES ARRAY >CAR   #NODES ARRAY >CDR   CREATE MARKS #NODES ALLOT   1ST-PAIR ARRAY GLOBAL
: CAR >CAR @ ;   : CDR >CDR @ ;   : CADR CDR CAR ;
: INTEGER? ( x -- f ) #NODES < NOT ;
: PAIR? ( x -- f ) 1ST-PAIR - #NODES 1ST-PAIR - U< ;
: BOX ZERO + ;   : UNBOX ZERO - ;

( Storage )
VARIABLE SPARE   VARIABLE #ROOTS   400 ARRAY ROOTS
: PROTECT ( x -- ) #ROOTS @ ROOTS ! 1 #ROOTS +! ;
: RELEASE ( -- x ) -1 #ROOTS +! #ROOTS @ ROOTS @ ;
: FRESH? ( x -- f ) DUP PAIR? IF MARKS + C@ 0= ELSE DROP 0 THEN ;
: MARK ( x -- ) BEGIN DUP FRESH? WHILE 1 OVER MARKS + C! DUP CAR RECURSE CDR REPEAT DROP ;
: SWEEP 0 #NODES 1ST-PAIR DO I MARKS + C@ 0= IF I >CDR ! I THEN LOOP SPARE !
  MARKS #NODES 0 FILL ;
: COLLECT 1ST-PAIR 0 DO I GLOBAL @ MARK LOOP
  #ROOTS @ ?DUP IF 0 DO I ROOTS @ MARK LOOP THEN SWEEP  SPARE @ 0= ABORT" out of pairs" ;
: CONS ( a d -- pair ) SPARE @ 0= IF 2DUP MARK MARK COLLECT THEN
  SPARE @ >R R@ CDR SPARE !  R@ >CDR ! R@ >CAR ! R> ;

( The reader )
VARIABLE TAPE
: PEEK ( -- c ) BEGIN TAPE @ C@ DUP BL = WHILE DROP 1 TAPE +! REPEAT ;
: DIGIT? ( c -- f ) ASCII 0 - 10 U< ;
: NUMERAL ( -- x ) 0 BEGIN TAPE @ C@ DUP DIGIT? WHILE ASCII 0 - SWAP 10 * + 1 TAPE +! REPEAT DROP BOX ;
: ITEMS ( -- list ) PEEK DUP DIGIT? IF DROP NUMERAL ELSE 1 TAPE +!
    DUP 41 = IF DROP 0 EXIT THEN  DUP 40 = IF DROP RECURSE THEN THEN
  PROTECT RECURSE RELEASE SWAP CONS ;
: READ ( string -- list ) 2 + TAPE ! ITEMS ;

( Primitives take a list of values )
: BOTH ( values -- a b ) DUP CAR SWAP CADR ;
: PLUS BOTH + UNBOX ;   : MINUS BOTH - BOX ;   : LESS BOTH < IF ASCII t ELSE 0 THEN ;
: HEAD CAR CAR ;   : TAIL CAR CDR ;   : JOIN BOTH CONS ;   : DICE CAR UNBOX CHOOSE BOX ;
CREATE PRIMITIVES FIND PLUS , FIND MINUS , FIND LESS , FIND HEAD , FIND TAIL , FIND JOIN , FIND DICE ,
CREATE THEIR-NAMES ," +-<htc~"

( The evaluator. An environment is a pair of lists: names and values )
VARIABLE 'EVAL   : EVAL ( x env -- value ) 'EVAL @ EXECUTE ;
: LOCAL ( symbol env -- value true | symbol false ) DUP CDR >R CAR
  BEGIN ?DUP WHILE 2DUP CAR = IF 2DROP R> CAR 1 EXIT THEN CDR R> CDR >R REPEAT R> DROP 0 ;
: LOOKUP ( symbol env -- value ) LOCAL NOT IF GLOBAL @ THEN ;
: EVLIS ( list env -- values ) OVER 0= IF DROP EXIT THEN
  OVER CAR OVER EVAL PROTECT  SWAP CDR SWAP RECURSE  RELEASE SWAP CONS ;
: APPLY ( values function -- value ) DUP INTEGER? IF UNBOX CELLS PRIMITIVES + @ EXECUTE EXIT THEN
  DUP CADR SWAP CAR ROT CONS DUP PROTECT EVAL RELEASE DROP ;
: (EVAL) ( x env -- value ) BEGIN
  OVER INTEGER? IF DROP EXIT THEN  OVER PAIR? NOT IF LOOKUP EXIT THEN
  OVER CAR ASCII ? = WHILE >R CDR DUP CAR R@ EVAL 0= IF CDR THEN CADR R> REPEAT
  OVER CDR SWAP EVLIS SWAP CAR GLOBAL @ APPLY ;
FIND (EVAL) 'EVAL !

CREATE LIBRARY
  ," (f (n) (? (< n 2) n (+ (f (- n 1)) (f (- n 2)))))"
  ," (r (n) (? (< n 1) () (c (~ 1000) (r (- n 1)))))"
  ," (i (x l) (? l (? (< x (h l)) (c x l) (c (h l) (i x (t l)))) (c x l)))"
  ," (s (l) (? l (i (h l) (s (t l))) ()))"
  ," (a (l m) (? l (c (h l) (a (t l) m)) m))"
  ," (v (l) (? l (a (v (t l)) (c (h l) ())) ()))"
CREATE TASK ," (c (f (+ 6 (~ 6))) (v (s (r 20))))"
: BOOT 0 GLOBAL 1ST-PAIR CELLS 0 FILL  MARKS #NODES 0 FILL  0 #ROOTS !  0 SPARE !  0 0 >CAR !  0 0 >CDR !
  THEIR-NAMES COUNT 0 DO I BOX OVER I + C@ GLOBAL ! LOOP DROP
  LIBRARY 6 0 DO DUP READ DUP CDR SWAP CAR GLOBAL ! COUNT + LOOP DROP ;
: JOB TASK READ DUP PROTECT 0 EVAL RELEASE DROP
  BEGIN ?DUP WHILE DUP CAR UNBOX TALLY CDR REPEAT ;
: MAIN 1 SEED ! 0 SUM ! BOOT 2000 0 DO JOB LOOP SUM @ U. CR ;
