( A vocabulary's name selects it, with or without DEFINITIONS )
: X 1 ;  VOCABULARY LEFT  VOCABULARY RIGHT
LEFT : X 2 ;  RIGHT DEFINITIONS : X 3 ;
FORTH X .  LEFT X .  RIGHT X .  FORTH DEFINITIONS X . CR
( A name is its length and three characters, in the dialect's words too )
: MAIN 1 2 SWAX . . 10 DECODED . CR ;
