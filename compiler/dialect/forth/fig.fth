( fig-FORTH. The files under fig/ serve every dialect of its family. )

INCLUDE fig/lower.fth
INCLUDE core/assembler.fth
INCLUDE core/ports.fth
INCLUDE fig/upper.fth
