( The two stores of a double number have one guard )
: KEEP ( d addr -- )  2! ;
