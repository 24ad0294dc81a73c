( TERSE on a Z80 )

REPLACE ENTRY
INCLUDE terse/nucleus.fth
INCLUDE terse/core.fth
INCLUDE z80/machine.fth
INCLUDE terse/words.fth
INCLUDE z80/assembler.fth
INCLUDE terse/stores.fth
INCLUDE terse/last.fth
