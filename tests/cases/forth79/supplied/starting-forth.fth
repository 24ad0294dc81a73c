( As a reader of the first edition of Starting Forth would type )
: .STACK 'S S0 @ 2- DO I @ . -2 +LOOP ;  1 2 3 .STACK 2DROP DROP CR
H @ HERE = .  ?STACK . CR
200,000 7 M+ D.  200,000 3 100 M*/ D.  5/12/81 <# # # 47 HOLD # # 47 HOLD #S #> TYPE CR
: RAISED 40000 39990 DO I U. 6 /LOOP ;  RAISED CR
VARIABLE 'GREETING  : HELLO ." hello" ;  : CHOOSE ['] HELLO 'GREETING ! ;  CHOOSE 'GREETING @ EXECUTE CR
PAD 5 BLANK  44 TEXT ab, PAD 4 TYPE  S" ab" PAD -TEXT . CR
