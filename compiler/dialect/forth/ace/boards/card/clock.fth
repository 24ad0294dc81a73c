( The MC146818 clock )

| 1 CONSTANT CLOCK-SELECT  | 2 CONSTANT CLOCK-DATA
\ Writes one of the clock's registers.
: RTC! ( byte register -- )  CLOCK-SELECT OUTP  CLOCK-DATA OUTP ;
\ Reads one of the clock's registers.
: RTC@ ( register -- byte )  CLOCK-SELECT OUTP  CLOCK-DATA INP ;

| : STEADY ( -- )  BEGIN $0A RTC@ $80 AND 0= UNTIL ;
\ Leaves the time, in BCD. It enables interrupts.
: TIME@ ( -- hours minutes seconds )  MASK STEADY  4 RTC@ 2 RTC@ 0 RTC@  UNMASK ;
\ Leaves the day of the week.
: DATE@ ( -- day )  STEADY 6 RTC@ ;
\ Sets the time, in BCD and for 24 hours, and has the clock interrupt four times a second.
: RTC_SET ( hours minutes seconds -- )
  $0E $0A RTC!  $42 $0B RTC!  0 RTC! 2 RTC! 4 RTC!  $0C RTC@ DROP ;
