( The 1802's pins )

PRIMITIVES ?EF INP OUTP
\ Sets the Q output.
: QON ( -- )  1 (Q!) ;
\ Clears the Q output.
: QOFF ( -- )  0 (Q!) ;
