( Defining words )

| VARIABLE NAMES  320 ALLOT  ( of locals, after how many bytes of them there are )
| : NEW-FRAME ( -- )  NO-FRAME  0 NAMES ! ;
( A postponed word may add to a definition from between [ and ] )
| : ?COMP ( -- )  STATE @  LATEST C@ $20 AND OR 0= 17 ?ERROR ;
\ Starts compiling.
: ] ( -- )  STATE ON ;  { resumes }
| : OPEN ( -- colon-sys )  SMUDGE NEW-FRAME  0 IN-COLON  ] ;
| : CLOSE ( colon-sys -- )  ?COMP  DEPTH 2 < 20 ?ERROR  IN-COLON <> OR 20 ?ERROR  DROP-LOCALS NEW-FRAME ;
\ Starts the definition of the word named next.
: : ( -- )  ?EXEC  CODE-OF (:) DEFINE OPEN ;  { defines-colon }
( A name that starts with a blank can be neither typed nor listed )
| VARIABLE NAMELESS  -2 ALLOT  7 C, BL C, 'n' C, 'o' C, 'n' C, 'a' C, 'm' C, 'e' C,
\ Starts a definition that has no name, and leaves its execution token.
: :NONAME ( -- xt )  ?EXEC  NAMELESS HERE 8 CMOVE  CODE-OF (:) ENTRY  HERE 2- OPEN ;  { starts-colon }
\ Ends a definition.
: ; ( -- )  CLOSE COMPILE EXIT  REVEAL [COMPILE] [ ; IMMEDIATE  { ends-colon }
\ Makes the newest word run the rest of this definition, on its data.
: DOES> ( -- )  CLOSE COMPILE (DOES>) #DOES-MARK C,  0 IN-COLON ; IMMEDIATE  { starts-child }
\ Ends a defining word, and starts the machine code that its words will run.
: ;CODE ( -- )  CLOSE !CSP [COMPILE] ;CODE ; IMMEDIATE  { starts-code }

( Compiling )
\ Compiles n as a literal.
: LITERAL ( n -- )  COMPILE LIT , ; IMMEDIATE
\ Compiles d as two literals.
: 2LITERAL ( d -- )  SWAP [COMPILE] LITERAL [COMPILE] LITERAL ; IMMEDIATE
\ Makes the definition do what the word named next does while compiling.
: POSTPONE ( -- )
  ?COMP WANTED KIND 0< IF [COMPILE] LITERAL COMPILE COMPILE, ELSE , THEN ; IMMEDIATE  { compiles-name }
\ Compiles the word named next, even an immediate one.
: [COMPILE] ( -- )  ?COMP ' COMPILE, ; IMMEDIATE  { compiles-name }
\ Lets the word that is being defined be found by its name.
: RECURSIVE ( -- )  REVEAL ; IMMEDIATE
\ Leaves the execution token of the newest word.
: LATESTXT ( -- xt )  NEWEST PFA CFA ;

( Values and vectors )
\ Defines a word that leaves n, until TO changes it.
: VALUE ( n -- )  CONSTANT ;  { defines-value }
\ Defines a word that leaves two cells, until TO changes them.
: 2VALUE ( a b -- )  2CONSTANT ;  { defines }
| 0 0 2CONSTANT A-PAIR
| : UNSET ( -- )  FAIL" a deferred word runs before `IS` has given it a meaning" ;
\ Defines a word that runs whatever word IS gives it.
: DEFER ( -- )  CREATE ['] UNSET ,  DOES> @ EXECUTE ;  { defines }
| DEFER A-VECTOR
| : ?LIKE ( xt model -- xt )  @ OVER @ <> IF -32 (THROW) THEN ;
| : ACCESS ( xt action -- )  SWAP >BODY SWAP STATE @ IF SWAP [COMPILE] LITERAL , ELSE EXECUTE THEN ;
\ Makes the deferred word named next run a word.
: IS ( xt -- )  ' ['] A-VECTOR ?LIKE ['] ! ACCESS ; IMMEDIATE  { reads-name }
\ Leaves the token that the deferred word named next runs.
: ACTION-OF ( -- xt )  ' ['] A-VECTOR ?LIKE ['] @ ACCESS ; IMMEDIATE  { reads-name }
\ Makes the deferred word xt2 run xt1.
: DEFER! ( xt1 xt2 -- )  >BODY ! ;
\ Leaves the token that a deferred word runs.
: DEFER@ ( xt -- xt' )  >BODY @ ;
