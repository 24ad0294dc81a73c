( Sums wrap at 16 bits, and division rounds toward zero )
DECIMAL
: SUMS 3 4 + .  32767 1 + .  3 4 - .  -32768 1 - . CR ;
: STEPS -1 1+ .  0 1- .  32766 2+ .  -32767 2- . CR ;
: PRODUCTS -6 7 * .  256 256 * .  16384 2* .  -3 2* .  7 2/ .  -8 2/ . CR ;
: QUOTIENTS 7 2 / .  -7 2 / .  7 -2 / .  -7 -2 / .  -32768 1 / . CR ;
: REMAINDERS 7 2 MOD .  -7 2 MOD .  7 -2 MOD .  -7 2 /MOD . . CR ;
: SCALES 20000 300 400 */ .  -20000 7 9 */ .  -20000 7 9 */MOD . . CR ;
: SIGNS 5 NEGATE .  -32768 NEGATE .  -5 ABS .  5 ABS .  0 ABS . CR ;
: EXTREMES -32768 32767 MAX .  -32768 32767 MIN .  4 4 MAX . CR ;
: UNSIGNED 65535 65535 U* U. U.  65535 65534 65535 U/MOD U. U. CR ;
: MAIN SUMS STEPS PRODUCTS QUOTIENTS REMAINDERS SCALES SIGNS EXTREMES UNSIGNED
  ;
