( TERSE, a Forth for the Z80, on the 1802. z80/terse.fth has it on its own processor. )

INCLUDE terse/nucleus.fth
INCLUDE terse/core.fth
INCLUDE terse/1802.fth
INCLUDE terse/words.fth
INCLUDE terse/stores.fth
INCLUDE terse/last.fth
