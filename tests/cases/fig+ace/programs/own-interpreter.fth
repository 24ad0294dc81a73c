( A calculator with its own interpreter and its own outer loop )
DECIMAL
0 VARIABLE TALLY
: SCALED ( d -- n ) DROP 2 DPL @ 0 MAX - -DUP IF 0 DO 10 * LOOP ENDIF ;
: OBEY ( -- )
  BEGIN -FIND
    IF 1 TALLY +!  STATE @ < IF CFA , ELSE CFA EXECUTE ENDIF
    ELSE HERE NUMBER SCALED [COMPILE] LITERAL
    ENDIF ?STACK
  AGAIN ;
: $. ( n -- ) DUP ABS 0 <# # # 46 HOLD #S SIGN #> TYPE SPACE ;
: TILL ( -- ) [COMPILE] [ BEGIN RP! QUERY OBEY STATE @ 0= IF ." ready" CR ENDIF AGAIN ;
: OOPS HERE COUNT TYPE ."  is unknown" CR SP! TILL ;
: MAIN ' OOPS CFA ' (ABORT) !  -1 WARNING !  TILL ;
