( Sums, signs, bits and comparisons )
4 FLD !
: SUMS 7 2 + . 7 2 - . 7 -2 * . -7 2 / . -7 2 MOD . 7 2 /MOD . . CR
  5 1+ . 5 1- . 5 2+ . 5 2- . 5 2* . -5 2/ . 0 . 1 . CR
  300 400 1000 */ . 301 401 1000 */MOD . . CR
  -5 ABS . 5 MINUS . -1 3 MAX . -1 3 MIN . CR ;
: BITS 12 10 AND . 12 10 OR . 12 10 XOR . 12 COM . 12 10 NAND .
  12 10 NOR . 256 SWAB . -256 SWAB . CR ;
: ALL ( a b -- ) 2DUP < . 2DUP <= . 2DUP = . 2DUP <> . 2DUP >= .
  2DUP > . U< . CR ;
: SIGN ( n -- ) DUP 0< . DUP 0= . DUP NOT . 0> . CR ;
: MAIN SUMS BITS -1 1 ALL 4 4 ALL 1 -1 ALL -3 SIGN 0 SIGN 3 SIGN ;
