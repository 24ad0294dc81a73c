( TERSE, a Forth for the Z80. Each ONLY lists what it takes from the core as it stands. )

WITHOUT OUTP INP NEXT
REPLACE BLOCK ERROR ] +CHARACTER AS-NUMBER

ONLY LIT EXIT LEAVE BYE 0 1 DUP DROP SWAP OVER ROT 2DUP 2DROP 2SWAP PICK SP@ >R R>
ONLY + - * 1+ 1- 2+ 2- 2* 2/ AND OR XOR = < > U< 0= 0< 0> NOT MAX MIN @ COUNT
ONLY DP CONTEXT CURRENT STATE BASE FLD ABS /MOD / MOD */ */MOD
INCLUDE core/nucleus.fth
INCLUDE core/variables.fth
INCLUDE core/arithmetic.fth
EVERY
INCLUDE terse/variables.fth
INCLUDE terse/devices.fth
INCLUDE terse/input.fth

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
INCLUDE core/assembler.fth
INCLUDE core/editor.fth
INCLUDE core/ports.fth
INCLUDE core/tasks.fth

INCLUDE terse/machine.fth
INCLUDE terse/numbers.fth
INCLUDE terse/text.fth
INCLUDE terse/blocks.fth
INCLUDE terse/data.fth
INCLUDE terse/control.fth
INCLUDE terse/stores.fth

( TERSE has these two names the other way round )
BLK SCR #USER-AREA - USER BLK ( -- addr ) \ Holds the block that is being listed or edited.
#USER-AREA - USER SCR ( -- addr ) \ Holds the block being interpreted, or 0 for the terminal.

HERE FENCE !
