( Forth-2012, with cells of 16 bits. The core is written with FORTH-79's flags, so it comes first. )

ONLY BYE 0 1 2 BL DUP DROP SWAP OVER ROT 2DUP 2DROP DEPTH SP@ RP@ >R R> R@ J I ?DUP 2SWAP EXIT EXECUTE
ONLY + - * 1+ 1- 2* 2/ AND OR XOR NEGATE MAX MIN @ ! +! C@ C! FILL CMOVE ERASE COUNT -TRAILING
ONLY BLK >IN SCR STATE BASE ABS M* D+ DNEGATE DABS EMIT TYPE KEY CR SPACE SPACES DECIMAL HEX HERE
ONLY <# HOLD SIGN # #S #> D.R D. .R . U. ? ALLOT , C, IMMEDIATE CREATE VARIABLE CONSTANT VOCABULARY
ONLY DEFINITIONS [ ASCII ." ABORT" RECURSE \ WORD QUIT PAD BUFFER UPDATE SAVE-BUFFERS EMPTY-BUFFERS
ONLY BLOCK LOAD --> LIST .S WORDS DUMP SEE
WITHOUT FILL
REPLACE CONTEXT FILL PAD : ; DOES> ' [COMPILE] SKIPPED
REPLACE IF ELSE THEN BEGIN UNTIL AGAIN WHILE REPEAT DO LOOP +LOOP ] CONVERT PLACES SEEN NOTE POINT?
REPLACE +CHARACTER DIGITS? NUMBER? ANY-DIGITS? COMPILES? AS-NAME AS-NUMBER RESOLVE QUERY ABORT THRU

INCLUDE core/nucleus.fth
PRIMITIVES FILL
INCLUDE core/variables.fth
INCLUDE core/arithmetic.fth
INCLUDE core/output.fth
INCLUDE forth2012/space.fth
INCLUDE standard/order.fth
| : NAMED ( -- nfa | 0 )  1 LOOKUP ;
REPLACE SEARCH LOOKUP NAMED PARENT FORGET USER ?COMP
INCLUDE core/dictionary.fth
INCLUDE core/compiler.fth
INCLUDE core/interpreter.fth
INCLUDE core/blocks.fth
INCLUDE core/tools.fth

EVERY
INCLUDE core/assembler.fth
INCLUDE core/ports.fth
INCLUDE core/tasks.fth
\ Makes first in the search order a vocabulary for an editor of the program's own.
VOCABULARY EDITOR ( -- )

INCLUDE core/masks.fth
INCLUDE core/doubles.fth
REPLACE 1+! 1-! MOVE FIND END I' K
INCLUDE core/extras.fth

( What the period dialects are supplied with is largely this one's own )
REPLACE 3DUP 4DUP 2>R 2R> 2R@ RDROP R>DROP BETWEEN FLIP U2/ REFILL
WITHOUT <> ?NEGATE
INCLUDE later/stack.fth
INCLUDE later/logic.fth
INCLUDE later/scanning.fth
INCLUDE later/input.fth

| : .VOCABULARY ( wid -- )  DUP 2- @ $A081 = IF 4 - NFA ID. ELSE U. THEN ;
INCLUDE standard/vocabularies.fth
INCLUDE forth2012/frames.fth
INCLUDE forth2012/control.fth
INCLUDE forth2012/defining.fth
INCLUDE forth2012/interpreter.fth
INCLUDE forth2012/environment.fth

ROOT CONTEXT 2+ !  HERE FENCE !

( The rest takes memory only if a program names it: see supplements/forth2012.fth )
ON-DEMAND
