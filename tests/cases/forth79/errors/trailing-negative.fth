( -TRAILING refuses a negative count )
: MAIN PAD -1 -TRAILING ;
