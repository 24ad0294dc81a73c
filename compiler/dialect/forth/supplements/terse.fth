( TERSE. Its own CASE has no use for OF, and its EXPECT takes no address for ACCEPT to give. )

WITHOUT 2VARIABLE OF ENDOF ENDCASE ACCEPT
INCLUDE core/doubles.fth
INCLUDE later/all.fth
INCLUDE later/habits.fth
INCLUDE later/valued.fth
