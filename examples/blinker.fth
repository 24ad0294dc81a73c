( dialect: ace )
( A front panel at work: Q blinks, a light sweeps the LEDs of )
( port 4, and the display counts the sweeps. Asserting EF4, )
( the IN button of an Elf, holds the light where it is. )
(   forthc run examples/blinker.fth --panel )
DECIMAL

( Task 1 )
: BLINK ( -- )  BEGIN QON 20 TIC QOFF 40 TIC AGAIN ;

( The display )
0 VARIABLE SWEEPS
: SHOW ( u -- )  0 <# 6 0 DO # LOOP #> LEDS SWAP CMOVE ;
: SWEPT ( -- )  1 SWEEPS +!  SWEEPS @ SHOW ;

( Task 2 )
: PRESSED? ( -- flag )  ?EF 8 AND ;
: LIGHT ( bits -- )  4 OUTP  BEGIN 6 TIC PRESSED? 0= UNTIL ;
: LEFTWARD ( bit -- bit' )  7 0 DO DUP LIGHT 2 * LOOP ;
: RIGHTWARD ( bit -- bit' )  7 0 DO DUP LIGHT 2 / LOOP ;
: SCAN ( -- )  0 SHOW  1 BEGIN LEFTWARD RIGHTWARD SWEPT AGAIN ;

1 START BLINK  2 START SCAN
1 RUN  2 RUN  EI ;S
