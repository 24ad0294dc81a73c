( Table 1: a word is compiled if its precedence is less than STATE )
: NOW STATE ? ; IMMEDIATE
: LATER IMMEDIATE NOW ( comments still work ) ." ab" 5 . ;
: UNLESS IMMEDIATE IF ELSE ;
: DEFINE : ;
NOW : ONE NOW LATER ; CR
DEFINE TWO 0 UNLESS 2 . THEN EOT this is no part of the message
  3 . ;
: MAIN ONE TWO CR ;
