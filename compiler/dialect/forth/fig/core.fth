( The core, as fig-FORTH needs it )
( After this file CREATE, VARIABLE, DOES>, WORD and SIGN still mean what they do in the core, )
( so other core files can follow. Then fig/words.fth gives those names to fig-FORTH's words. )

( Threads end with the first name that EXIT gets )
\ Returns from the definition. Outside one, stops interpreting the screen or line.
ALIAS ;S EXIT  { ends-text }
WITHOUT EXIT ;S CREATE VARIABLE DOES> WORD SIGN FORGET 2VARIABLE LAST
REPLACE FILL ERROR LATER PARENT AS-NAME AS-NUMBER RESOLVE INTERPRET QUIT ABORT

INCLUDE core/nucleus.fth
PRIMITIVES FILL
INCLUDE core/variables.fth
INCLUDE core/arithmetic.fth
INCLUDE core/output.fth
INCLUDE core/dictionary.fth
| : PARENT ( -- vocabulary )  CURRENT @ ;
INCLUDE core/compiler.fth
INCLUDE core/interpreter.fth
INCLUDE core/blocks.fth
INCLUDE core/doubles.fth
INCLUDE core/extras.fth
INCLUDE core/tools.fth
