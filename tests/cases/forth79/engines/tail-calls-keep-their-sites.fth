( Each tail call returns to its own cell, as a patch at the bottom of the recursion shows )
VARIABLE AFTER-ODD   VARIABLE MARKER
: MARK ." odd " ;   FIND MARK MARKER !
: TWO ( n -- ) DUP 0= IF DROP MARKER @ AFTER-ODD @ ! EXIT THEN
  DUP 1 AND IF 1- RECURSE [ HERE AFTER-ODD ! ] EXIT EXIT THEN 1- RECURSE ;
: MAIN ?TERMINAL DROP 5 TWO ." up" CR ;
