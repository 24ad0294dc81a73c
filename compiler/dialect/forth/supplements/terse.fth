( TERSE. Its own CASE has no use for OF. )

WITHOUT 2VARIABLE OF ENDOF ENDCASE
INCLUDE core/doubles.fth
INCLUDE later/all.fth
INCLUDE later/habits.fth
INCLUDE later/valued.fth
