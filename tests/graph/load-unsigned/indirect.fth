( The first cell is only wanted as an address )
: F ( addr -- n )  @ @ ;
