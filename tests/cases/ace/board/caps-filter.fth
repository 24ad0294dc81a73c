( On the card CAPS drops control characters, and never changes a letter )
: MAIN CAPS ?  KEY . KEY .  KEY . CAPS ?  KEY . CAPS ? CR ;
