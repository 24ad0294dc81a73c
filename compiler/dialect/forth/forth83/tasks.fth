( F83's multitasker, on the machine's tasks. A task's area starts with a nameless definition, which )
( branches to its work. Then come the task's number, and its copy of the program's user variables. )

| 64 CONSTANT USER-BYTES
| VARIABLE AREAS  14 ALLOT  ( of each task )
| : NUMBER-OF ( task -- n )  6 + @ ;
| : TASK, ( n -- task )  HERE SWAP  CODE-OF (:) , COMPILE BRANCH 0 ,  2DUP 2* AREAS + ! ,  USER-BYTES ALLOT ;
| VARIABLE MAIN-TASK  -2 ALLOT  0 TASK, DROP
\ Leaves the task that is running.
: UP@ ( -- task )  TASK# 2* AREAS + @ ;
| : FREE-NUMBER ( -- n )
  8 1 DO I 2* AREAS + @ DUP IF DUP HERE U< SWAP NUMBER-OF I = AND THEN 0= IF I R> R> R> 3DROP EXIT THEN LOOP
  FAIL" there are seven tasks already" ;
| : IDLE ( -- ) ;
| : WORKS-ON ( addr task -- )  TUCK 4 + !  DUP NUMBER-OF SWAP (START)  1 ['] TASKED? 2+ ! ;
\ Defines a word that leaves a new task, which is asleep. Its stacks have 96 cells, whatever the size.
: TASK: ( size -- )
  DROP CREATE  FREE-NUMBER TASK, >R  UP@ 8 + R@ 8 + USER-BYTES CMOVE  ['] IDLE >BODY R> WORKS-ON ;  { defines }

\ Gives each other task that is awake a turn, after MULTI.
: PAUSE ( -- )  BASE @ >R PAUSE R> BASE ! ;
\ Lets a task take turns.
: WAKE ( task -- )  NUMBER-OF RUN ;
\ Stops a task from taking turns.
: SLEEP ( task -- )  NUMBER-OF HALT ;
\ Puts the running task to sleep, until another wakes it.
: STOP ( -- )  UP@ SLEEP PAUSE ;
\ Makes the rest of this definition the work of a task, and wakes that.
: ACTIVATE ( task -- )  R> OVER WORKS-ON WAKE ;
\ Defines a task, which is asleep, and starts the definition of its work.
: BACKGROUND: ( -- )  0 TASK:  HERE LAST @ PFA WORKS-ON  !CSP ] ;  { defines-colon }
\ Lets the tasks take turns.
ALIAS MULTI EI
\ Keeps every other task from its turns, as at first.
ALIAS SINGLE DI
SINGLE

\ Goes from one of the running task's user variables to another task's copy of it.
: LOCAL ( task addr -- addr' )
  UP@ - DUP 8 - USER-BYTES U>= IF FAIL" only a variable that `USER` has made is a task's own" THEN + ;
VARIABLE #USER ( -- addr ) \ Holds the bytes of user variables that the program has defined.
| : USER-ALLOT ( n -- )  #USER @ + DUP USER-BYTES U> IF FAIL" the user variables have 64 bytes in all" THEN #USER ! ;
| : USER-CREATE ( -- )  CREATE #USER @ 8 + ,  DOES> @ UP@ + ;
\ Makes first in the search order the words that define a variable of which each task has a copy.
VOCABULARY USER ( -- )
' USER EXECUTE DEFINITIONS
\ Defines a word that leaves the address of the task's next free byte.
: CREATE ( -- )  USER-CREATE ;
\ Takes n more bytes of each task's.
: ALLOT ( n -- )  USER-ALLOT ;
\ Defines a word that leaves the address of a new cell of the task's.
: VARIABLE ( -- )  USER-CREATE 2 USER-ALLOT ;
\ Defines a word that runs the token in a new cell of the task's.
: DEFER ( -- )  VARIABLE DOES> @ UP@ + @ EXECUTE ;
FORTH DEFINITIONS
' USER EXECUTE  | DEFER A-USER-VECTOR  FORTH  #USER OFF
\ Leaves the address of the cell that IS changes in a deferred word or a constant.
: >IS ( xt -- addr )  DUP >BODY SWAP @ [ ' A-USER-VECTOR @ ] LITERAL = IF @ UP@ + THEN ;
