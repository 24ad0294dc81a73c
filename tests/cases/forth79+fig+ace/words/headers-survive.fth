( Stores past the end of a primitive spare the word that lies there )
DECIMAL : SPOIL 12 0 DO 0 ' DUP I + ! 2 +LOOP  ' SWAP 40 ERASE ;
: MAIN SPOIL ;  MAIN
1 2 3 ROT OVER SWAP DROP DUP . . . .
