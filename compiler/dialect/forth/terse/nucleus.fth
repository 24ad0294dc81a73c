( The bottom of each TERSE. Each ONLY lists what it takes from the core as it stands. )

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
