( ERROR speaks through a patched MESSAGE )
DECIMAL : TELL ( n -- ) 40 = IF ." out of paper" THEN ;
' TELL CFA ' MESSAGE !  ' ;S CFA ' MESSAGE 2+ !
40 ERROR
