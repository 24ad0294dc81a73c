( fig-FORTH: the later words, and FORTH-79's reference words )

INCLUDE later/all.fth
INCLUDE later/valued.fth
INCLUDE core/bits.fth
INCLUDE core/screens.fth
INCLUDE core/conditional.fth
