( TECO selects the line editor )
EDIT CONTEXT @ FORTH  TECO CONTEXT @ FORTH  OVER = .  CONTEXT @ = .
