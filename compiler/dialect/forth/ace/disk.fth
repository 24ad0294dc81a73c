( The RAM disk. The screens beyond it go through buffers, and need UPDATE. )

1 CONSTANT B/SCR ( -- n ) \ The blocks in a screen.
#RAM-DISK CONSTANT FIRST ( -- addr ) \ The address of the RAM disk's screen 0.
#BUFFER-AREA CONSTANT LIMIT ( -- addr ) \ The address after the RAM disk's last screen.

( The example screen is part of the system, as if in ROM. A null ends it. )
-1 CONSTANT XSCREEN ( -- screen ) \ The number of a screen of examples.
| : ROW ( -- )
  1 (WORD) DROP  HERE COUNT >R HERE R@ CMOVE  HERE R@ + C/L R> - BLANKS  C/L ALLOT ;
| VARIABLE EXAMPLES  -2 ALLOT
ROW ( EXAMPLES: TRY  BLINKING  SCANNING  5 LIGHTS  1 HALT )
ROW BASE @ DECIMAL
ROW
ROW ( SHOW A BYTE ON THE PORT 4 LEDS )
ROW CODE LIGHTS  9 SEX, 9 INC, 4 OUT,
ROW   9 DEC, 9 DEC, 9 DEC, 9 DEC, NEXT  FORTH DECIMAL
ROW
ROW ( TASK 1 BLINKS Q )
ROW : BLINK  BEGIN QON 25 TIC QOFF 25 TIC AGAIN ;
ROW 1 START BLINK  : BLINKING  1 RUN ;
ROW
ROW ( TASK 2 WALKS A BIT ALONG THE LEDS )
ROW : WALK  BEGIN 1 8 0 DO DUP LIGHTS 2* 10 TIC LOOP DROP AGAIN ;
ROW 2 START WALK  : SCANNING  2 RUN ;
ROW
ROW BASE !
0 ,

\ Leaves the address of block u, counted from OFFSET.
: BLOCK ( u -- addr )  DUP XSCREEN = IF DROP EXAMPLES ELSE OFFSET @ + (BLOCK) THEN ;
| : LOAD-EXAMPLES ( -- )
  TIB @ >R BLK @ >R >IN @ >R  EXAMPLES TIB !  0 BLK !  0 >IN !  INTERPRET  R> >IN ! R> BLK ! R> TIB ! ;
\ Interprets a screen.
: LOAD ( screen -- )  DUP XSCREEN = IF DROP LOAD-EXAMPLES ELSE LOAD THEN ;
\ Prints a screen, and notes its number in SCR.
: LIST ( screen -- )
  DUP SCR !  CR ." SCR# " DUP .DECIMAL SPACE
  16 0 DO CR I 10 IN-BASE 2 .RIGHT 3 SPACES I OVER .LINE LOOP CR DROP ;
