( A Membership Card starts with interrupts disabled )
: MAIN EI 1 TIC DI 1 TIC ;
