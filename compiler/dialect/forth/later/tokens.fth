( Execution tokens, which are the addresses of code fields )

( Later programs take what ' leaves for a token, and here it may be a parameter field. The cell )
( before that is a code field, and the cell before a token is a link: 0, or a name field, after a name's end. )
( A primitive's code is a multiple of 16 below 4096, where there are names too. A link to one of )
( those is from nearby. )
| : FAR-CODE? ( addr -- flag )  DUP @ $F00F AND 0=  SWAP DUP @ - 384 U> AND ;
| : NAME? ( addr -- flag )  DUP 255 U>  OVER C@ 127 > AND  SWAP 1+ C@ 127 AND DUP 31 > SWAP 0= OR AND ;
| : LINK? ( addr -- flag )
  DUP 1- C@ 127 > >R  DUP @ 0= SWAP  DUP FAR-CODE? 0=  OVER DUP @ SWAP 2+ <> AND  SWAP @ NAME? AND OR  R> AND ;
| : TOKEN ( xt | pfa -- xt )  DUP 2- LINK? 0= IF 2- THEN ;

PRIMITIVES EXECUTE
\ Compiles the execution token of the word named next, which EXECUTE takes.
: ['] ( -- xt )  WANTED PFA CFA [COMPILE] LITERAL ; IMMEDIATE  { reads-name }
\ Goes from a token, or from what ' leaves, to the word's data.
: >BODY ( xt -- addr )  TOKEN DATA ;
\ Goes from a token, or from what ' leaves, to the word's name field.
: >NAME ( xt -- nfa )  TOKEN 2+ NFA ;
\ Goes from a name field to the word's token.
: NAME> ( nfa -- xt )  PFA CFA ;
\ Compiles a call of a word.
: COMPILE, ( xt -- )  TOKEN , ;
\ Runs the word whose token is at addr, unless that is 0.
: @EXECUTE ( addr -- )  @ DUP IF TOKEN EXECUTE ELSE DROP THEN ;
\ Runs the word whose token is at addr.
: PERFORM ( addr -- )  @ TOKEN EXECUTE ;

( A name that starts with a blank can be neither typed nor listed )
| VARIABLE NAMELESS  -2 ALLOT  7 C, BL C, 'n' C, 'o' C, 'n' C, 'a' C, 'm' C, 'e' C,
\ Starts a definition that has no name, and leaves its token.
: :NONAME ( -- xt )
  ?EXEC  NAMELESS HERE 8 CMOVE  CODE-OF (:) ENTRY  HERE 2-  !CSP SMUDGE OWN ] ;  { starts-colon }

( Vectors )
| : UNSET ( -- )  FAIL" a deferred word runs before `IS` has given it a meaning" ;
\ Defines a word that runs whatever word IS gives it.
: DEFER ( -- )  CREATE ['] UNSET ,  DOES> @ EXECUTE ;  { defines }
| : AIM ( xt addr -- )  SWAP TOKEN SWAP ! ;
\ Makes the deferred word named next run a word. It takes a token, or what ' leaves.
: IS ( xt -- )  NAMED-DATA ['] AIM ACCESS ; IMMEDIATE  { reads-name }
\ Leaves the token that the deferred word named next runs.
: ACTION-OF ( -- xt )  NAMED-DATA ['] @ ACCESS ; IMMEDIATE  { reads-name }
\ Makes the deferred word xt2 run xt1.
: DEFER! ( xt1 xt2 -- )  >BODY AIM ;
\ Leaves the token that a deferred word runs.
: DEFER@ ( xt -- xt' )  >BODY @ ;

\ Defines a word that removes itself and every word defined after it.
: MARKER ( -- )  CREATE  DOES> NFA (FORGET) ;  { defines }

( The parts of control structures, for a program that makes its own )
ALIAS ?BRANCH 0BRANCH
\ Leaves room for the operand of a branch forward.
ALIAS >MARK AHEAD
\ Makes a branch forward lead here.
ALIAS >RESOLVE LAND
\ Leaves the place that a later branch will go back to.
: <MARK ( -- addr )  HERE ;
ALIAS <RESOLVE BACK
