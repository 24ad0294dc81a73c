( The editor lists this screen, the next and the one before; the system has one of examples )
DECIMAL EDITOR 3 CLEAR 0 P THREE
2 CLEAR 15 P TWO
L n b FORTH
: MAIN  0 XSCREEN .LINE CR  XSCREEN LOAD  BASE @ X.  LIMIT FIRST - B/BUF / . B/SCR . CR ;
