( Arithmetic, flags and number printing. Division is floored, and true is -1 )
: SINGLES  7 -2 / . 7 -2 MOD . -7 2 /MOD . . -7 3 2 */ . -7 3 2 */MOD . . CR
  3 4 + . 3 4 - . 3 4 * . 5 1+ . 5 1- . 5 2+ . 5 2- . 5 2* . -5 2/ . -5 ABS . 5 NEGATE . 3 -4 MAX . 3 -4 MIN . CR
  12 10 AND . 12 10 OR . 12 10 XOR . 5 INVERT . 3 4 LSHIFT . 48 4 RSHIFT . -1 U. CR ;
: FLAGS  -1 0< . 0 0= . 1 0> . 2 0<> . 1 2 < . 1 2 > . 2 2 = . 2 2 <> . -1 1 U< . -1 1 U> .
  3 1 3 WITHIN . 1 1 3 WITHIN . 9 5 2 WITHIN . TRUE . FALSE . CR ;
: MIXED  -7 S>D 2 FM/MOD . . -7 S>D 2 SM/REM . . -300 300 M* D. 300 300 UM* 7 UM/MOD . . CR ;
100000. 2CONSTANT BIG  2VARIABLE PAIR  5. 2VALUE TOTAL
: DOUBLES  BIG 1. D+ D. BIG 1. D- D. BIG DNEGATE DABS 8 D.R SPACE BIG D2* D. BIG D2/ D. BIG -5 M+ D. CR
  BIG 7 11 M*/ D. BIG 3. DMAX D. BIG 3. DMIN D>S . -1. D0< . 0. D0= . -1. BIG D< . -1. BIG DU< . BIG BIG D= . CR
  BIG PAIR 2! PAIR 2@ D. [ 70000. ] 2LITERAL TO TOTAL TOTAL D. 1. 2. 3. 2ROT D. D. D. CR ;
: PICTURES  -1234 DUP ABS 0 <# # # [CHAR] . HOLD #S ROT SIGN S" $ " HOLDS #> TYPE
  -5 4 .R 5 4 U.R 2 SPACES HEX 255 . BASE @ DECIMAL . 0. S" 123x" >NUMBER . C@ EMIT SPACE D. CR
  $FF . #10 . %101 . 'a' . 0x1f . $-10 . CR ;
: STACKS  1 2 3 ROT . . . 1 2 SWAP OVER . . . 1 2 NIP DUP . . 1 2 TUCK . . . 0 ?DUP . 1 2 DROP . CR
  1 2 3 4 2SWAP 2OVER 2DUP . . . . . . 2DROP 1 2 3 2 PICK . 2 ROLL DEPTH . . . . CR
  1 >R R@ . R> . 1 2 2>R 2R@ . . 2R> . . 7 8 2 N>R NR> . . . CR ;
: MAIN  SINGLES FLAGS MIXED DOUBLES PICTURES STACKS ;
