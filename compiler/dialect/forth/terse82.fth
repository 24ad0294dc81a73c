( Ice Terse of 1982: TERSE, with its later words and the real system's answers )

REPLACE ENTRY
INCLUDE terse82/lower.fth
INCLUDE z80/machine.fth
INCLUDE terse82/middle.fth
INCLUDE z80/assembler.fth
INCLUDE terse82/upper.fth
