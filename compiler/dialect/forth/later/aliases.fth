( A primitive's second name has its code, so that it can work on the return stack )
| : PRIMITIVE? ( xt -- flag )
  @ DUP CODE-OF (:) CODE-OF LIT WITHIN 0=  SWAP CODE-OF (RETURN) U< AND ;
| : ALIAS, ( xt -- )  DUP PRIMITIVE? IF @ HERE 2- ! ELSE , COMPILE EXIT THEN ;
