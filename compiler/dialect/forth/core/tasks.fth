( Cooperative tasks: 0 reads the text, and 1 to 7 run in the background )

PRIMITIVES RUN HALT PAUSE TIC TASK# EI DI
\ Makes the word named next the work of task n, which waits for RUN.
: START ( n -- )  WANTED PFA CFA (START)  1 ['] TASKED? 2+ ! ;  { reads-name }
