( ACE1802FORTH on the ACE CPU card, with all its extras )

INCLUDE ace/boards/common.fth
INCLUDE ace/boards/card/clock.fth
INCLUDE ace/boards/card/uart.fth
INCLUDE ace/boards/card/displays.fth

( The clock's request for service comes in on the UART's status, and its register 12 ends it )
| CODE SERVICE
  ENTER,
  UART-CONTROL INP,  COUNT-ERRORS,
  LDX, $20 ANI,  Z NOT IF,  12 LDI, 2 STR, CLOCK-SELECT OUT, 2 DEC,  CLOCK-DATA INP,  ENDIF,
  RETURN,
END-CODE
' SERVICE 3 + | CONSTANT HANDLER
| : LET-IN ( -- )  UNMASK ;
| : TICKING ( -- )  UNMASK ;

| PHRASE GREETING 1802 4th"
| : START-UP ( -- )  START-UART EI  LCD_INIT LED_CLEAR GREETING LCD_TYPE  QOFF  0 0 0 RTC_SET ;

INCLUDE ace/boot.fth
11 10 +ORIGIN !
