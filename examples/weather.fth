( dialect: ace )
( A clock and thermometer for the ACE CPU card. The LCD has )
( the time, and the LED digits the temperatures indoors and )
( out. The IN button shows the lowest and the highest that it )
( has been outdoors, and Q warns of frost. )
(   forthc run examples/weather.fth --board card --panel )
(     --time now --adc 0=123 --adc 1=95 )
HEX

( The converter has its controls on side B of the 6821, and )
( gives its result on side A. Each control is active low. )
4 CONSTANT SELECT   8 CONSTANT ENABLE   10 CONSTANT TRIGGER
: RESTING ( channel -- bits )  20 * 9D OR ;
: LOWER ( channel control -- )
  SELECT OR SWAP RESTING XOR P2! ;
: WIRE ( -- )
  38 P1! 0 P0! 3C P1!  3C P3! 0 RESTING P2!
  38 P3! FF P2! 3C P3! ;
: SAMPLE ( channel -- byte )
  DUP TRIGGER LOWER  DUP RESTING P2!  1 TIC
  DUP ENABLE LOWER  P0@  SWAP RESTING P2! ;

( The time is in BCD, a digit to each four bits )
: .BCD ( byte column -- )
  >R  10 /MOD 30 + R .LCD  30 + R> 1+ .LCD ;
: .TIME ( -- )
  TIME@ 6 .BCD 3 .BCD 0 .BCD  3A 2 .LCD 3A 5 .LCD  LCD_UPDATE ;
: CLOCK ( -- )  BEGIN .TIME 1 TIC AGAIN ;

DECIMAL
( A sensor reads 0 at -40 degrees Celsius, and 2 more for )
( each degree. Temperatures are kept in tenths. )
: MEASURE ( channel -- tenths )  SAMPLE 5 * 400 - ;
0 VARIABLE INDOORS   0 VARIABLE OUTDOORS
999 VARIABLE LOWEST   -999 VARIABLE HIGHEST
: RECORD ( tenths -- )
  DUP LOWEST @ MIN LOWEST !  DUP HIGHEST @ MAX HIGHEST !
  DUP 0< IF QON ELSE QOFF THEN  OUTDOORS ! ;

( A temperature takes four digits, from a position leftward )
10 CONSTANT DASH   15 CONSTANT BLANK
: .DEGREES ( tenths position -- )
  >R  DUP 0< IF DASH ELSE BLANK THEN R 3 + LED!
  ABS 10 /MOD SWAP R LED!  10 /MOD SWAP R 9 + LED!
  -DUP 0= IF BLANK THEN R> 2 + LED! ;
: PRESSED? ( -- flag )  ?EF 8 AND ;
: .TEMPERATURES ( -- )
  PRESSED? IF LOWEST @ 4 .DEGREES  HIGHEST @ 0 .DEGREES  6 TIC
  ELSE INDOORS @ 4 .DEGREES  OUTDOORS @ 0 .DEGREES THEN ;
: THERMOMETER ( -- )
  WIRE BEGIN
    0 MEASURE INDOORS !  1 MEASURE RECORD  .TEMPERATURES
  AGAIN ;

1 START CLOCK  2 START THERMOMETER
1 RUN  2 RUN ;S
