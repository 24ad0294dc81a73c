( WORD leaves its text at HERE, even where that is a stack cell in a register )
VARIABLE SPOT   S0 @ 4 - 77 XOR SPOT !
: READ 0 0 HERE >R SPOT @ 77 XOR DP ! BL WORD DROP R> DP ! ;
: SHOW READ . . CR ;
: MAIN ;
SHOW Z
