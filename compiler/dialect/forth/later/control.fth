( Control structures )

\ Starts a loop as DO does, but skips it if the index equals the limit.
: ?DO ( limit index -- )
  ?COMP  COMPILE 2DUP COMPILE = COMPILE 0BRANCH AHEAD  COMPILE 2DROP COMPILE BRANCH SKIPS-LOOP ,
  LAND OWN DO ; IMMEDIATE
\ Discards the limit and the index of the innermost loop, so that EXIT can follow.
: UNLOOP ( -- )  ?COMP COMPILE R> COMPILE R> COMPILE 2DROP ; IMMEDIATE
\ Does LEAVE if the flag is true.
: ?LEAVE ( flag -- )  ?COMP COMPILE 0BRANCH AHEAD COMPILE LEAVE LAND ; IMMEDIATE
\ Returns from the definition if the flag is true.
: ?EXIT ( flag -- )  ?COMP COMPILE 0BRANCH AHEAD COMPILE EXIT LAND ; IMMEDIATE
ALIAS MYSELF RECURSE
