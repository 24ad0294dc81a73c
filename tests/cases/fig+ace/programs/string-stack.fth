( A string package with a stack of its own )
DECIMAL
256 ALLOT  HERE CONSTANT $0  $0 VARIABLE $P
: $TOP ( -- addr n ) $P @ COUNT ;
: $PUSH ( addr n -- ) DUP 1+ MINUS $P +!  DUP $P @ C!  $P @ 1+ SWAP CMOVE ;
: $DROP $TOP + $P ! ;
: $POP ( -- addr n ) $TOP PAD SWAP CMOVE  PAD $P @ C@ $DROP ;
: $. $TOP TYPE $DROP ;
: (") R COUNT DUP 1+ R> + >R $PUSH ;
: " 34 STATE @ IF COMPILE (") WORD HERE C@ 1+ ALLOT ELSE WORD HERE COUNT $PUSH ENDIF ; IMMEDIATE
: STRING ( n -- ) <BUILDS DUP C, 0 C, ALLOT DOES> 1+ ;
: $@ ( addr -- ) COUNT $PUSH ;
: $! ( addr -- ) >R $TOP R 1 - C@ MIN DUP R C! R> 1+ SWAP CMOVE $DROP ;
: $+ $TOP + COUNT DUP >R PAD SWAP CMOVE  $TOP PAD R + SWAP CMOVE
  PAD $P @ C@ R> + $DROP $DROP $PUSH ;
: MID$ ( start n -- ) $POP DROP ROT + SWAP $PUSH ;
: STR$ ( n -- ) DUP ABS 0 <# #S SIGN #> $PUSH ;
: VAL ( -- n ) $POP OVER + BL SWAP C!  1 - NUMBER DROP ;
8 STRING NAME   " FIG-FORTH MODEL" NAME $!
: JOINED " HELLO, " NAME $@ $+ $. CR ;
: CUT NAME $@ 4 3 MID$ " TY" $+ $. CR ;
: VALUED -12 STR$ " 34" $+ VAL 1+ .  $P @ $0 = . CR ;
: MAIN JOINED CUT VALUED ;
