( fig-FORTH. The files under fig/ serve every dialect of its family. )

REPLACE BLOCK
WITHOUT BUFFER UPDATE FLUSH

INCLUDE fig/core.fth
INCLUDE core/assembler.fth
INCLUDE core/ports.fth
INCLUDE core/tasks.fth

INCLUDE fig/words.fth
INCLUDE fig/disc.fth
INCLUDE core/editor.fth
INCLUDE fig/boot.fth
