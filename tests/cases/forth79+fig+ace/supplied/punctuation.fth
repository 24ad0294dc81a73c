( Punctuation makes a double number )
DECIMAL
200,000 D. -1,000 D. 12:30 D. 1/2/81 D. 555-1212 D. $1.0000 D. CR
: MILLION 1,000,000 ;  MILLION D. CR
