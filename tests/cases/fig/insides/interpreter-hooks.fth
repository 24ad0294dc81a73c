( INTERPRET has its NUMBER at offset 36 and its ?STACK at 28, and QUIT a prompt at 26 )
: DOUBLED ( addr -- d ) NUMBER 2DUP D+ ;
' DOUBLED CFA ' INTERPRET 36 + !  21 .  ' NUMBER CFA ' INTERPRET 18 + ! CR
0 VARIABLE RAN  : COUNTED 1 RAN +! ;
' COUNTED CFA ' INTERPRET 28 + !  CR RAN ? CR
: PROMPT ." ok" CR ;
' PROMPT CFA ' QUIT 26 + !
: TWO-LINES
  ;
