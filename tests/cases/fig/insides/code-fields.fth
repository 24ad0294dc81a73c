( A decompiler knows a primitive by its code field, and the kinds of other words by theirs )
: PRIMITIVE? ( pfa -- flag ) DUP CFA @ = ;
: KIND ( pfa -- ) DUP NFA ID.
  DUP PRIMITIVE? IF DROP ." code" ELSE CFA @ ' QUIT CFA @ = IF ." colon" ELSE ." data" THEN THEN CR ;
: SAMPLE 5 0 DO I U/ BL TYPE LOOP ;
: MAIN ' SAMPLE KIND
  ' SAMPLE @ 2+ KIND
  ' SAMPLE 16 + ' SAMPLE 6 + DO I @ 2+ KIND 2 +LOOP
  ' ;S KIND ' CMOVE KIND ;
