( A string is a cell for its count, and then two characters to a cell )
: ECHO WORD HERE COUNT TYPE SPACE HERE ? ;
: STRING 0 INTEGER -1 DP +! WORD HERE @ 3 + 2 / DP +! ;
STRING GREETING hello   STRING NAME Charles
ECHO a ECHO three CR
: MAIN GREETING COUNT TYPE 2 SPACES NAME COUNT TYPE NAME 2 + 3 TYPE
  ASCII ! EMIT KEY . 0 ABORT" never" CR ;
