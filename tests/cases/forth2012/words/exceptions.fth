( Throws and faults are caught, and the stacks are as deep as before )
VARIABLE ZERO
: QUIET  1 2 0 THROW ;  : LOUD  1 2 3 99 THROW ;
: DEEP {: N :}  N 0= IF 7 THROW THEN  3 0 DO N 1- RECURSE LOOP ;
: PASSED  ['] LOUD CATCH 1+ THROW ;
: DIVIDE  1 ZERO @ / ;  : STOPPED  ABORT ;  : TOLD  1 ABORT" unseen" ;  : UNKNOWN  S" no-such-word" EVALUATE ;
: ENDLESS  RECURSE 1 ZERO +! ;
: TRY ( xt -- )  CATCH . DEPTH . ;
: COUNTED ( -- n )  0 1000 0 DO I 3 MOD 0= IF ['] LOUD ELSE ['] DECIMAL THEN CATCH IF 1+ THEN LOOP ;
: MAIN  ['] QUIET TRY 2DROP ['] LOUD TRY 5 ['] DEEP TRY DROP ['] PASSED TRY CR
  ['] DIVIDE TRY ['] STOPPED TRY ['] TOLD TRY ['] UNKNOWN TRY ['] ENDLESS TRY COUNTED . CR ;
