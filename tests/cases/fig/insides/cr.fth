( CR is patched by itself, and is not counted in OUT )
' CR @ CONSTANT OLD  0 VARIABLE LINES
: NUMBERED OLD EXECUTE  1 LINES +! LINES ? ;
: MAIN 0 OUT ! ." ab" CR OUT ?
  ' NUMBERED CFA ' CR !  CR ." x" 0 0 INDEX ;
