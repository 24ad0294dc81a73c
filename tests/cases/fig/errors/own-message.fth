( An error takes its words from screen 4 )
: PUT 34 WORD HERE COUNT 9 4 (LINE) DROP SWAP CMOVE UPDATE ;  PUT NO RIBBON"
: MAIN 1 WARNING ! 1 9 ?ERROR ;
