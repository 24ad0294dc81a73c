( The top of the stack is a cell of memory, whatever writes to it )
VARIABLE HOME   VARIABLE SEEN
: STORED  1 SP@ 22 SWAP ! 1+ .  1 SP@ 33 SWAP C! 1+ .  1 SP@ 44 SWAP +! 1+ . ;
( Here the return stack is moved on top of the data stack )
: MAIN  STORED  R0 @ HOME !
  1 2 SP@ 2+ R0 ! RP!  77 >R SEEN !
  HOME @ R0 ! RP!  SEEN ? CR BYE ;
