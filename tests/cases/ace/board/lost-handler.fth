( R1 is no scratch register where interrupts come )
CODE STRAY  70 LDI, 1 PHI, NEXT FORTH
: T BEGIN PAUSE AGAIN ;  1 START T
: MAIN EI STRAY 1 RUN ;
