( The terminal. A word that a program can revector is a thread of one cell, which IS patches. )
( Tasks share the user variables, so whatever gives up the turn keeps the task's base. )

26 USER #OUT ( -- addr ) \ Counts the characters printed on this line.
VARIABLE #LINE ( -- addr ) \ Counts the lines printed.
| : (TYPE) ( addr n -- )  TYPE ;
\ Prints a character on the terminal.
: (EMIT) ( char -- )  BASE @ >R EMIT R> BASE ! ;
\ Waits for a character from the keyboard.
: (KEY) ( -- char )  BASE @ >R KEY R> BASE ! ;
\ True if a character is waiting at the keyboard.
: (KEY?) ( -- flag )  BASE @ >R ?TERMINAL R> BASE ! NEGATE ;
\ Prints a character. It is deferred, and all output goes through it.
: EMIT ( char -- )  (EMIT) ;  { after-number }
\ Waits for a character. It is deferred.
: KEY ( -- char )  (KEY) ;
\ True if a character is waiting. It is deferred.
: KEY? ( -- flag )  (KEY?) ;
\ Prints a line feed, and counts the line.
: CRLF ( -- )  10 EMIT  0 #OUT !  1 #LINE +! ;
\ Starts a new line. It is deferred.
: CR ( -- )  CRLF ;
\ Prints n characters from addr.
: TYPE ( addr n -- )
  [ ' EMIT 2+ ] LITERAL @ ['] (EMIT) = IF BASE @ >R (TYPE) R> BASE ! EXIT THEN
  0 MAX BOUNDS ?DO I C@ EMIT LOOP ;  { pairs }
