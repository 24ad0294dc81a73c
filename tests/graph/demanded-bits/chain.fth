( Only 16 bits are stored, so nothing needs wrapping )
VARIABLE SUM
: F ( a b c -- )  + * SUM ! ;
