( TERSE has these two names the other way round )
BLK SCR #USER-AREA - USER BLK ( -- addr ) \ Holds the block that is being listed or edited.
#USER-AREA - USER SCR ( -- addr ) \ Holds the block being interpreted, or 0 for the terminal.

HERE FENCE !
