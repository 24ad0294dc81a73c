: MAIN ;
3 0 << I .

