( EDITOR selects its vocabulary even inside a definition )
EDITOR DEFINITIONS  : MINE 1 ;  FORTH DEFINITIONS  : MINE 2 ;
: CHOSEN MINE . EDITOR MINE . FORTH MINE . CR ;
: MAIN CHOSEN ;
