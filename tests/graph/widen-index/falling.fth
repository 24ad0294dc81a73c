( dialect: forth2012 )
( Its start and its limit are known, so the choice is made at once )
: TOTAL ( -- sum )  0 0 999 DO I + -3 +LOOP ;
