( The code field of EMIT is pointed at machine code that drops the character )
CODE SWALLOW 9 DEC, 9 DEC, NEXT END-CODE
' EMIT CFA @ CONSTANT OLD
: MAIN 1 .  ' SWALLOW ' EMIT CFA !  2 . ." lost"  OLD ' EMIT CFA !  3 . DEPTH . ;
