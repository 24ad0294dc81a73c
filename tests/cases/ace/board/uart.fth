( A program can drive the UART by itself )
: PUT ( char -- )  BEGIN 5 INP 80 AND UNTIL 6 OUTP ;
: GET ( -- char )  BEGIN 5 INP 1 AND UNTIL 6 INP ;
: MAIN DI  GET 1+ PUT  GET 1+ PUT  36 5 OUTP  0C1 PUT  5 INP 0DF AND . CR ;
