( The boot area, and starting over. This file comes last, as fig/boot.fth must. )

( At offset 8 the processor, 10 the version, 12 the newest name, 14 the backspace key, 16 the user )
( area, and from 18 on the first values of S0, R0, TIB, WIDTH, WARNING, CAPS, FENCE, DP and VOC-LINK )
\ Starts the board again with empty stacks and base sixteen, and goes on with the next line.
: WARM ( -- )
  12 +ORIGIN #USER-AREA 18 CMOVE  SP! HEX  0 OFFSET !  FORTH DEFINITIONS START-UP QUIT ;
\ Takes the dictionary back to what the boot area says, and does WARM or a patched ABORT.
: COLD ( -- )
  EMPTY-BUFFERS  32 +ORIGIN @ CUT-BACK  12 +ORIGIN @ ROOT !  30 +ORIGIN FENCE 6 CMOVE
  TURNKEY? IF ABORT THEN  WARM ;

HEX
REPLACE WARM COLD
INCLUDE fig/boot.fth

1 CAPS !  1802 8 +ORIGIN !  8 10 +ORIGIN !
S0 18 +ORIGIN 18 CMOVE  12 +ORIGIN #USER-AREA 6 CMOVE
