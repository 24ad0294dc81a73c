( What threads hold, laid by hand and checked as the compiler does )
DECIMAL
: CLOSE, ( addr -- ) COMPILE (LOOP) BACK ; IMMEDIATE
: MODE STATE @ [COMPILE] LITERAL ?COMP ; IMMEDIATE
: OPENED ( addr n1 n2 -- addr n1 ) OVER ?PAIRS ;
: EMPTY ;
: LITERALS LIT [ 77 , ] .  [ 70000. ] DLITERAL D.  (.") [ 2 C, 72 C, 105 C, ] CR ;
: JUMPS BRANCH [ HERE 6 + BACK ] 1 .  0 0BRANCH [ HERE 6 + BACK ] 2 .  1 0BRANCH [ HERE 6 + BACK ] 3 . CR ;
: COUNTS 2 0 (DO) [ HERE ] I . CLOSE,  6 0 (DO) [ HERE ] I . 3 (+LOOP) [ BACK ] CR ;
: PAIRS BEGIN [ 1 OPENED ] 0 WHILE [ 4 OPENED ] REPEAT
  1 IF [ 2 OPENED ] 1 0 DO [ 3 OPENED ] MODE . LOOP ENDIF CR ;
: CHECKS ?EXEC  !CSP 1 DROP ?CSP  SP@ CSP @ = .  0 19 ?ERROR  ' EMPTY @ ' ;S CFA = . CR ;
: MAIN LITERALS JUMPS COUNTS PAIRS CHECKS ;
