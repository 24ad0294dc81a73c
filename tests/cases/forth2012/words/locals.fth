( Locals in each notation, around loops and the return stack )
: BRACES {: A B | C -- n :}  A B - TO C  C C * ;
: GFORTH { A B -- n }  A B - ;
: BARS  LOCALS| B A |  A B - ;
: NAMED  PARSE-NAME (LOCAL) 0 0 (LOCAL) ; IMMEDIATE
: OWN  NAMED X  X X + ;
: LOOPED {: N :}  0 {: SUM :}  N 0 ?DO I {: TERM :} TERM 3 = IF LEAVE THEN TERM N * +TO SUM LOOP  SUM ;
: EARLY {: N :}  9 0 DO I N = IF I N + UNLOOP EXIT THEN LOOP -1 ;
: PARKED {: A :}  5 >R A R@ + R> A * ;
: FIB {: N :}  N 2 < IF N ELSE N 1- RECURSE N 2 - RECURSE + THEN ;
: ADDER {: N :}  CREATE N , DOES> {: X BODY :} X BODY @ + ;  3 ADDER 3+
: HIDING {: DUP :}  DUP 1+ ;
: MAIN  7 3 BRACES . 7 3 GFORTH . 7 3 BARS . 4 OWN . 10 LOOPED . 4 EARLY . 20 EARLY . 2 PARKED . .
  15 FIB . 4 3+ . 1 HIDING DUP . . CR ;
