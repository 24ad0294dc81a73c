( The boot area, and starting over. This file comes last: COLD goes back to where it ends. )

\ Empties both stacks, selects FORTH and the first base, and goes on with the next line.
: WARM ( -- )  SP!  34 +ORIGIN @ BASE !  0 OFFSET !  FORTH DEFINITIONS QUIT ;
\ Takes the dictionary and the user variables back to what the boot area says, and does WARM or a patched ABORT.
: COLD ( -- )
  EMPTY-BUFFERS  30 +ORIGIN @ CUT-BACK  12 +ORIGIN @ ROOT !  18 +ORIGIN S0 16 CMOVE
  TURNKEY? IF ABORT THEN  WARM ;

( At offset 12 the newest name, 14 the backspace key, 16 the user area, and from 18 on the first )
( values of S0, R0, TIB, WIDTH, WARNING, FENCE, DP, VOC-LINK and BASE )
| VARIABLE BOOT-AREA  #Z80 20 * 34 + ALLOT
BOOT-AREA CONSTANT ORIGIN ( -- addr ) \ The address of the boot area.
\ Leaves the address n bytes into the boot area.
: +ORIGIN ( n -- addr )  ORIGIN + ;

( The system's words can be forgotten, but their memory is kept: others of them may need it )
| VARIABLE SYSTEM-END
| : CUT-BACK ( addr -- )  (DISCARD)  HERE SYSTEM-END @ U< IF SYSTEM-END @ DP ! THEN ;
\ Removes the word named next, and every word defined after it.
: FORGET ( -- )
  CONTEXT @ CURRENT @ <> 24 ?ERROR  NEEDED DUP PFA FENCE @ U< 21 ?ERROR CUT-BACK ;

( These come late, as a dialect may have replaced the words )
PATCH-POINTS MESSAGE 2
TAKES-FAULTS ERROR

HERE FENCE !
\ Does nothing. It marks where the program's words begin, and lies above the fence.
: TASK ( -- ) ;

HERE SYSTEM-END !  LATEST 12 +ORIGIN !  8 14 +ORIGIN !  #USER-AREA 16 +ORIGIN !
S0 18 +ORIGIN 16 CMOVE  BASE @ DUP 34 +ORIGIN ! FIRST-BASE !
