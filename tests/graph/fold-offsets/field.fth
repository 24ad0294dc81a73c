( The offset of the field is added to the address without wrapping )
: F ( addr -- n )  @ 2+ @ ;
