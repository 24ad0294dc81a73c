( Compiling, numbers and values )

\ Makes the definition do what the word named next does while compiling.
: POSTPONE ( -- )
  ?COMP WANTED  DUP C@ $40 AND 0= IF COMPILE COMPILE THEN  PFA CFA , ; IMMEDIATE  { compiles-name }

\ Leaves, or compiles, the number just read, which has a form that the dialect lacks.
: NUMERAL ( -- n | d )
  HERE (NUMERAL)  HERE @ SWAP 1 > IF HERE 2+ @ [COMPILE] DLITERAL ELSE [COMPILE] LITERAL THEN ; IMMEDIATE  FOR-NUMBERS

( Values. A word that <BUILDS has made keeps a cell of its own before its data. )
| : DATA ( xt -- addr )  DUP @ CODE-OF (BUILDS) = IF 2+ THEN 2+ ;
| : NAMED-DATA ( -- addr )  WANTED PFA CFA DATA ;
| : ACCESS ( addr xt -- )  STATE @ IF SWAP [COMPILE] LITERAL , ELSE EXECUTE THEN ;
\ Defines a word that leaves n, until TO changes it.
: VALUE ( n -- )  CREATE ,  DOES> @ ;  { defines }
\ Makes the value named next leave n.
: TO ( n -- )  NAMED-DATA ['] ! ACCESS ; IMMEDIATE  { reads-name }
\ Adds n to the value named next.
: +TO ( n -- )  NAMED-DATA ['] +! ACCESS ; IMMEDIATE  { reads-name }
