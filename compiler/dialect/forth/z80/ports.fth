( The Z80's ports )

\ Reads a byte from any of the 65,536 ports.
ALIAS INP INP
\ Sends a byte to any of the 65,536 ports.
ALIAS OUTP OUTP
