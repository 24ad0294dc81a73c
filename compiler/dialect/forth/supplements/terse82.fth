( Ice Terse has the later words of TERSE, but a cell more in each loop )

REPLACE UNLOOP
INCLUDE supplements/terse.fth
\ Discards the three cells of the innermost loop, so that EXIT can follow.
: UNLOOP ( -- )  ?COMP COMPILE R> COMPILE R> COMPILE 2DROP COMPILE R> COMPILE DROP ; IMMEDIATE
