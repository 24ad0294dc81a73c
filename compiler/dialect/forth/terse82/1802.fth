( Ice Terse on the 1802 )

INCLUDE terse82/lower.fth
INCLUDE terse/1802.fth
INCLUDE terse82/middle.fth
INCLUDE terse82/upper.fth
