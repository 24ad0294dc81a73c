( Everything that prints goes through a patched EMIT, which is still counted in OUT )
' EMIT @ CONSTANT OLD
: LOUD ( char -- ) DUP 96 > IF 32 - THEN DUP 48 = IF DROP 79 THEN OLD EXECUTE ;
: abc ;
: SHOW 0 OUT ! ." so " 100 . 7 3 .R SPACE ' abc NFA ID. OUT @ CR . CR ;
: MAIN SHOW
  ' LOUD CFA ' EMIT !  SHOW
  OLD ' EMIT !  SHOW ;
