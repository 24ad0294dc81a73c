( A board whose console is timed by software, on Q and EF3. It starts with interrupts disabled. )

INCLUDE ace/boards/common.fth

| : FILTERED ( char -- char ) ;
| : TICKING ( -- ) ;
( Q is high while the line is idle )
| : START-UP ( -- )  EI DI QON ;
