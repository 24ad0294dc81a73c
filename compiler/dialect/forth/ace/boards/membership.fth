( ACE1802FORTH on a Membership Card, which interrupts for each of its six digits in turn )

INCLUDE ace/boards/serial-by-q.fth

( The low byte of the address in LEDS of the next digit's character )
| VARIABLE NEXT-DIGIT  LEDS NEXT-DIGIT C!
( EF2 is asserted but for the last digit )
| CODE REFRESH
  ENTER,
  NEXT-DIGIT POINT,  7 LDN, 7 PLO,  LEDS HIGH LDI, 7 PHI,  7 SEX, 4 OUT, 2 SEX,
  7 GLO,  EF2 NOT IF, LEDS LDI, ENDIF,  2 STR,
  NEXT-DIGIT POINT,  LDX, 7 STR,
  RETURN,
END-CODE
' REFRESH 3 + | CONSTANT HANDLER
| : LET-IN ( -- )  UNMASK ;

INCLUDE ace/boot.fth
