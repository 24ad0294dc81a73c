( Ice Terse, after the words that depend on its processor )

INCLUDE terse82/defining.fth
INCLUDE terse82/control.fth
INCLUDE terse82/system.fth
INCLUDE terse82/stores.fth
INCLUDE terse/last.fth
