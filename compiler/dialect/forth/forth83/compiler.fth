( Colon definitions and control structures. An open structure is a true flag and an address. )

ALIAS EXIT UNNEST
\ Hides the newest word from searches.
: HIDE ( -- )  LAST @ DUP C@ $20 OR SWAP C! ;
\ Lets searches find the newest word.
ALIAS REVEAL REVEAL
\ Lets the word that is being defined be found by its name.
: RECURSIVE ( -- )  REVEAL ; IMMEDIATE
\ Starts the definition of the word named next.
: : ( -- )  ?EXEC !CSP  CURRENT @ CONTEXT !  CODE-OF (:) DEFINE HIDE ] ;  { defines-colon }
\ Ends a definition.
: ; ( -- )  ?COMP ?CSP  COMPILE UNNEST REVEAL [COMPILE] [ ; IMMEDIATE  { ends-colon }
( F83 lays a call of three bytes after (;CODE, and programs that read threads step over as many )
\ Makes the newest word run the rest of this definition, on its parameter field.
: DOES> ( -- )  ?COMP COMPILE (;CODE) #DOES-MARK C, COMPILE NOOP ; IMMEDIATE  { starts-child }

( The parts of control structures )
\ Leaves room for the operand of a branch forward.
ALIAS >MARK AHEAD
\ Makes a branch forward lead here.
ALIAS >RESOLVE LAND
\ Leaves the place that a later branch will go back to.
: <MARK ( -- addr )  HERE ;
ALIAS <RESOLVE BACK
\ Raises an error unless the flag is true: a control structure does not pair.
: ?CONDITION ( flag -- )  TRUE <> 19 ?ERROR ;
| : OPENED ( flag addr -- addr )  ?COMP DEPTH 2 < 19 ?ERROR  SWAP ?CONDITION ;
\ Does >MARK, with a flag for the word that ends the structure.
: ?>MARK ( -- true addr )  ?COMP TRUE >MARK ;
\ Checks that flag, and does >RESOLVE.
: ?>RESOLVE ( flag addr -- )  OPENED DUP @ 19 ?ERROR >RESOLVE ;
\ Does <MARK, with a flag for the word that ends the structure.
: ?<MARK ( -- true addr )  ?COMP TRUE <MARK ;
\ Checks that flag, and does <RESOLVE.
: ?<RESOLVE ( flag addr -- )  OPENED <RESOLVE ;

\ Runs what follows only if the flag is true.
: IF ( flag -- )  COMPILE ?BRANCH ?>MARK ; IMMEDIATE
\ Ends an IF.
: THEN ( -- )  ?>RESOLVE ; IMMEDIATE
\ Starts the part of an IF that runs when its flag is false.
: ELSE ( -- )  OPENED TRUE SWAP  COMPILE BRANCH ?>MARK 2SWAP ?>RESOLVE ; IMMEDIATE
\ Starts a loop that has no count.
: BEGIN ( -- )  ?<MARK ; IMMEDIATE
\ Goes back to BEGIN unless the flag is true.
: UNTIL ( flag -- )  COMPILE ?BRANCH ?<RESOLVE ; IMMEDIATE
\ Goes back to BEGIN.
: AGAIN ( -- )  COMPILE BRANCH ?<RESOLVE ; IMMEDIATE
\ Leaves the loop, for the word after REPEAT, if the flag is false.
: WHILE ( flag -- )  [COMPILE] IF ; IMMEDIATE
\ Goes back to the BEGIN of a loop that has a WHILE.
: REPEAT ( -- )  ?COMP DEPTH 4 < 19 ?ERROR  2SWAP [COMPILE] AGAIN [COMPILE] THEN ; IMMEDIATE
\ Starts a loop that counts from index, until that crosses from just below the limit to the limit.
: DO ( limit index -- )  COMPILE (DO) ?>MARK ; IMMEDIATE  { after-two-numbers }
\ Does the same, but skips the loop if the index equals the limit.
: ?DO ( limit index -- )  COMPILE (?DO) ?>MARK ; IMMEDIATE
| : LOOP, ( flag addr xt -- )  >R OPENED R> ,  DUP 2+ <RESOLVE  TRUE SWAP ?>RESOLVE ;
\ Adds one to the index, and goes round again unless that is the limit.
: LOOP ( -- )  ['] (LOOP) LOOP, ; IMMEDIATE
\ Adds n to the index, and goes round again unless that ends the count.
: +LOOP ( n -- )  ['] (+LOOP) LOOP, ; IMMEDIATE
\ Goes on after the end of the innermost counted loop.
: LEAVE ( -- )  ?COMP COMPILE (LEAVE) ; IMMEDIATE
\ Leaves the innermost loop of its caller if the flag is true.
: (?LEAVE) ( flag -- )  IF R> DROP (LEAVE) THEN ;
\ Does LEAVE if the flag is true.
: ?LEAVE ( flag -- )  ?COMP COMPILE (?LEAVE) ; IMMEDIATE
\ Leaves the index of the second loop around the innermost one.
: K ( -- n )  (LOCAL@) [ 7 , ] ;
ALIAS END UNTIL
