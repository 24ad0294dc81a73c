( FORGET stops at the fence )
FORGET DUP
