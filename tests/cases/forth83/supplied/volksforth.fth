SCR # 1
\ volksFORTH's spellings
Onlyforth  | : hidden 7 ;  : shown hidden . ;  clear
' shown Alias also-shown  Variable depth#  Create: table 1 2 ;
: inner depth# push 5 depth# ! depth# @ . ;
: early dup 0< ?exit dup 0=exit 4+ ;
: kind 1 case? IF ." one " exit THEN . ;
: first 9 3 DO I endloop exit LOOP ;  : gone 1 >r rdrop ;
: only-compiled 3 ; restrict  : named name count type space ;
\needs absent 1 +load \needs shown never read
named lower  ' shown >name .name defined hidden . drop cr
: main also-shown inner depth# @ . -1 early . 0 early .
  1 early . 1 kind 2 kind first . gone only-compiled . cr
  1 2 under . . . -1 extend d. 40000 1 50000 uwithin .
  40000 7 u/mod . . $FF . &10 . table @ ['] 1 = . cr ;
1 3+ . l/s . b/blk . also toss cr
\\ never read
SCR # 2
.( loaded )
