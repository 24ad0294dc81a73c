( Sums, signs and comparisons )
: MAIN 7 2 + . 7 2 - . 7 -2 * . -7 2 / . -7 2 MOD . 7 2 /MOD . . CR
  12 2400 45 */ . 3000 4000 1000 */ . 5 MINUS . -5 ABS . CR
  -1 3 MAX . -1 3 MIN . 5 1+ . 5 1- . 5 2* . -5 2/ . CR
  0 0= . 1 0= . -1 0< . 0 0< . -1 1 < . -1 1 > . 4 4 = . CR
  12 10 AND . 12 10 OR . 12 10 XOR . 70000. 1. D+ D. CR ;
