( TRIAD lists the three screens of a page )
: MAIN 13 TRIAD ;
