( FORTH-79: the core speaks it already, and this adds the rest )

INCLUDE core/nucleus.fth
INCLUDE core/variables.fth
INCLUDE core/arithmetic.fth
INCLUDE core/output.fth
INCLUDE core/dictionary.fth
INCLUDE core/compiler.fth
INCLUDE core/interpreter.fth
INCLUDE core/blocks.fth
INCLUDE core/assembler.fth
INCLUDE core/ports.fth

\ Leaves the code field of the word named next, or 0 if there is none.
: FIND ( -- xt | 0 )  BL WORD DROP NAMED DUP IF PFA CFA THEN ;

HERE FENCE !
