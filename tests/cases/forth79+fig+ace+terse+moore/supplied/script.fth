( The words of scripts, when there are no arguments. tests/robustness/scripts.rs gives them some )
DECIMAL : N ( n -- ) 0 UD. ;
ARGC @ N  NEXT-ARG N N  5 ARG N N  SHIFT-ARGS ARGC @ N
INCLUDE /dev/null  REQUIRE /dev/null
[IFDEF] N 1 N [ELSE] 2 N [THEN]  [IFUNDEF] N [IFDEF] N 3 N [THEN] [ELSE] 4 N [THEN] CR
0 (BYE) 9 N
