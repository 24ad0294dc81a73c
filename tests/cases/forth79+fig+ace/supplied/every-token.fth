( Every word is told by either of its addresses, wherever the dictionary has put it )
DECIMAL VOCABULARY OWN IMMEDIATE  OWN DEFINITIONS  : FIRST-OF-OWN ;  FORTH DEFINITIONS
: TRY ( nfa addr -- )  >NAME OVER = IF DROP ELSE ID. THEN ;
: BOTH ( nfa -- )  DUP DUP PFA TRY  DUP PFA CFA TRY ;
: EVERY ( nfa -- )  BEGIN DUP BOTH PFA LFA @ DUP 0= UNTIL DROP ;
OWN ' FIRST-OF-OWN FORTH NFA BOTH  LATEST EVERY  ." done" CR
