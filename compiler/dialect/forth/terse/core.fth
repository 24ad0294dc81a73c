( What each TERSE takes from the core's compiler and interpreter )

WITHOUT EMIT TYPE
ONLY CR SPACE SPACES DECIMAL HEX HERE , VOCABULARY DEFINITIONS FORGET
ONLY [ ASCII ." ABORT" : ; RECURSE IF ELSE THEN BEGIN WHILE REPEAT DO LOOP +LOOP
ONLY ( \ ;S UPDATE FLUSH LOAD THRU --> LIST +BLOCK LINE LINELOAD CONTINUED
ONLY <> OCTAL END COM NAND NOR IFTRUE OTHERWISE IFEND .S WORDS SEE
INCLUDE core/output.fth
INCLUDE core/dictionary.fth
INCLUDE core/compiler.fth
INCLUDE core/interpreter.fth
INCLUDE core/blocks.fth
INCLUDE core/screens.fth
INCLUDE core/extras.fth
INCLUDE core/bits.fth
INCLUDE core/conditional.fth
INCLUDE core/tools.fth
EVERY
INCLUDE core/tasks.fth
