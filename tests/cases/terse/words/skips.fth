( A skip takes a literal or a string whole. FIND and NUMBER count two cells. )
3 FLD !
: OVER-ALL 1 SKIP 500 SKIP 70000. SKIP ." no" SKIP A" no" SKIP ABORT" no" . ;
: KNOWN? FIND DROP SKIP ." un" ." known " ;
: HALFWAY FIND DROP ." a " ." b " ;
: OR-NINE 9 WORD NUMBER 100 . ;
KNOWN? DUP KNOWN? NOWHERE HALFWAY DUP HALFWAY NOWHERE OR-NINE X CR
: MAIN OVER-ALL CR ;
