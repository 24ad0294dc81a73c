( The input stream )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
SOURCE TYPE CR
: FIELD 44 PARSE TYPE ." /" ;  FIELD a b, FIELD , PARSE-NAME   word TYPE CR
: NEXT-WORD REFILL N PARSE-NAME TYPE ;  NEXT-WORD this is skipped
taken CR
: INNER S" 3 4 *" EVALUATE ;  S" 1 INNER + : MADE 5 ;" EVALUATE N MADE N CR
\S
the rest of the file is not read
