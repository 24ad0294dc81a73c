( ABORT stops the program )
: MAIN ABORT ;
