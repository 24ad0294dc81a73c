( The line editor, with names of three characters )
EDITOR 7 CLEAR
0 P : AREA * . ;
1 P 6 8 AREA ;S
TOP F 8
1 DELETE C 9
FORTH FLUSH CR 7 LOAD  7 BLOCK @ HEX .
