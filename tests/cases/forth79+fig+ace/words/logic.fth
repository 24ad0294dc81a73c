( Comparisons leave 1 or 0, and logic works on every bit )
DECIMAL
: LESS -32768 32767 < .  -32768 0 < .  0 -32768 < .  3 3 < . CR ;
: GREATER 32767 -32768 > .  -1 0 > .  3 3 > . CR ;
: EQUAL 3 3 = .  3 259 = .  3 3 <> .  0 -32768 <> . CR ;
: ZEROS -1 0< .  0 0< .  0 0= .  256 0= .  1 0> .  0 0> .  -32768 0> . CR ;
: BELOW 1 -1 U< .  -1 1 U< .  32767 32768 U< .  5 5 U< . CR ;
: TURNED 0 NOT .  2 NOT . CR ;
: BITWISE 12 10 AND .  12 10 OR .  12 10 XOR .  -1 32767 XOR . CR ;
: MAIN LESS GREATER EQUAL ZEROS BELOW TURNED BITWISE ;
