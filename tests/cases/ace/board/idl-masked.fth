( Nothing ends IDL while interrupts are disabled )
CODE SNOOZE IDL, NEXT FORTH
: MAIN DI SNOOZE ;
