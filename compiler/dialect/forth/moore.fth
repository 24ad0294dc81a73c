( Moore's FORTH of 1974. Each ONLY lists what it takes from the core as it stands. )

( WIDTH is 3, and a parameter field must have a cell address )
3 #USER-AREA 12 + !  ALIGNED

WITHOUT CODE (;CODE) ;CODE GO NEXT LDA, ADD, LBR, START
REPLACE PAD STRING, LOOKUP ] +CHARACTER COMPILES? AS-NUMBER

ONLY EXIT LEAVE BYE 0 1 DUP DROP SWAP OVER ROT 2DUP 2DROP >R R> I J
ONLY + - * 1+ 1- 2* 2/ AND OR XOR = < > 0= 0< MAX MIN ABS /MOD / MOD */ D+
INCLUDE core/nucleus.fth
INCLUDE core/variables.fth
INCLUDE core/arithmetic.fth
INCLUDE moore/cells.fth

ONLY EMIT KEY CR SPACE SPACES DECIMAL HEX OCTAL . U. D. .R CONSTANT DEFINITIONS
ONLY ASCII ." ABORT" ; RECURSE ( \ ;S LOAD THRU --> LIST .S WORDS SEE
INCLUDE core/output.fth
INCLUDE core/dictionary.fth
INCLUDE core/compiler.fth
INCLUDE core/interpreter.fth
INCLUDE core/blocks.fth
INCLUDE core/extras.fth
INCLUDE core/tools.fth
( The editor keeps to itself the words that take or give a byte's address )
ONLY EDITOR H E S D R P TOP #LOCATE M T N f F B DELETE X TILL C L n b CLEAR COPY
INCLUDE core/editor.fth
EVERY
INCLUDE core/ports.fth
INCLUDE core/tasks.fth

( Three characters cannot tell the 1802's mnemonics apart )
31 WIDTH !
INCLUDE core/assembler.fth
3 WIDTH !

\ Changes the sign.
ALIAS MINUS NEGATE
\ Makes the word named next the work of task n. It is START elsewhere, a name that is STATE's here.
ALIAS TASK START  { reads-name }

INCLUDE moore/assembler.fth
INCLUDE moore/threads.fth
INCLUDE moore/compiler.fth
INCLUDE moore/interpreter.fth
INCLUDE moore/dictionary.fth
INCLUDE moore/blocks.fth
INCLUDE moore/memory.fth

HERE 2* FENCE >CELL !
