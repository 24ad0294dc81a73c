( Vocabularies, and looking at the dictionary )
2 FLD !
: X 1 ;  VOCABULARY GAME  GAME DEFINITIONS  : X 2 ;  X .
CONTEXT @ CURRENT @ = .  FORTH DEFINITIONS  X .  : X 3 ;  X .  FORGET X  X . CR
: LATEST-WORD ;  7 BLOCK DROP  WHERE
( Cut the list short, so that it has only these two )
VOCABULARY FEW  FEW DEFINITIONS  : ALPHA ;  : BETA ;  ' ALPHA 2-
FORTH DEFINITIONS  CONSTANT LINK
: MAIN 0 LINK ! FEW HELP WORDS ;
