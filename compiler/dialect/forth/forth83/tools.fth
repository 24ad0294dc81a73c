( Looking at the stack and the vocabularies, and the least search order )

\ Prints the stack's cells without a sign, the deepest first, and leaves them there.
: .S ( -- )  DEPTH IF DEPTH 0 DO DEPTH I - PICK 7 U.R SPACE LOOP ELSE ." Empty " THEN ;
| VARIABLE HEADS  6 ALLOT
| : NEWEST-HEAD ( -- addr )  HEADS  HEADS 8 BOUNDS DO DUP @ I @ U< IF DROP I THEN 2 +LOOP ;
\ Prints the names in the vocabulary that is searched first, the newest first.
: WORDS ( -- )
  CONTEXT @ HEADS 8 CMOVE
  0 BEGIN NEWEST-HEAD DUP @ WHILE DUP @ DUP @ ROT !  L>NAME DUP LISTED? IF .NAME ELSE DROP THEN REPEAT 2DROP CR ;
| : .VOCABULARY ( vocabulary -- )  NFA ID. ;
\ Prints the names of all the vocabularies.
: VOCS ( -- )  VOC-LINK BEGIN @ ?DUP WHILE DUP 8 - .VOCABULARY REPEAT ;

\ Makes first in the search order the few words that change it.
VOCABULARY ROOT ( -- )
\ Makes the search order ROOT, twice.
: ONLY ( -- )  ROOT  CONTEXT @ CONTEXT 2+ !  CONTEXT 4 + OFF ;
\ Makes the vocabulary named next the only one that is searched.
: SEAL ( -- )  ' >BODY CONTEXT !  CONTEXT 2+ OFF ;  { reads-name }
ROOT DEFINITIONS
ALIAS FORTH FORTH  ALIAS DEFINITIONS DEFINITIONS  ALIAS ONLY ONLY  ALIAS ALSO ALSO  ALIAS PREVIOUS PREVIOUS
ALIAS SEAL SEAL  ALIAS ORDER ORDER  ALIAS VOCS VOCS  ALIAS WORDS WORDS
ALSO FORTH ALSO DEFINITIONS
