( The address on the bus chooses a register of the 6821, even where it is a stack's )
CODE BY-STACK ( byte -- )  9 SEX, 9 INC, 4 OUT, 9 DEC, 9 DEC, 9 DEC, 9 DEC, NEXT FORTH
: CONTROLS  P1@ . P3@ . ;
: MAIN  0 P1! 0 P3!  0F P0! F0 P2!  P0@ . P2@ .  4 P1! 4 P3!  55 P0! 55 P2!  P0@ . P2@ . CR
  3C BY-STACK CONTROLS  0 2C BY-STACK DROP CONTROLS CR ;
