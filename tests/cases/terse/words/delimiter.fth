( DELIM lasts for one WORD )
: ECHO WORD HERE STYPE 33 PUTC ;
47 DELIM ! ECHO one two/ ECHO three DELIM ?
