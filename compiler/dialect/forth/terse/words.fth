( The words of TERSE's glossary, but for those that write protection holds back )

INCLUDE terse/numbers.fth
INCLUDE terse/text.fth
INCLUDE terse/blocks.fth
INCLUDE terse/data.fth
INCLUDE terse/control.fth
