\ dialect: forth2012
\ applications/parser.fth, with values, deferred words and CASE. Each statement catches its errors.
0 value seed   0 value sum
: random ( -- u )  seed 31421 * 6927 + dup to seed ;
: choose ( n -- 0..n-1 )  random um* nip ;
: tally ( n -- )  sum 31 * + to sum ;
: array ( n "name" -- )  create cells allot  does> ( i -- addr ) swap cells + ;
6000 buffer: source-text   0 value cursor   26 array register

\ Writing random statements
defer gen-expression ( depth -- )
: operators ( -- addr n )  s" ++--**/%<=&|" ;
: put ( c -- )  cursor c!  cursor char+ to cursor ;
: gen-name ( -- )  26 choose 'a' + put ;
: gen-number ( -- )  3 choose 1+ 0 ?do 10 choose '0' + put loop ;
: gen-operator ( -- )  bl put  operators choose + c@ put  bl put ;
: gen-operand {: depth -- :}
  8 choose 0= if '-' put then
  depth 0> 3 choose 0= and if  '(' put  depth 1- gen-expression  ')' put  exit then
  2 choose if gen-name else gen-number then ;
:noname {: depth -- :}
  3 choose 1+ 0 ?do depth gen-operand gen-operator loop  depth gen-operand ; is gen-expression
: gen-statement ( -- )  gen-name ':' put  4 gen-expression  ';' put ;
: invent ( -- )
  source-text to cursor  begin gen-statement  cursor source-text - 3000 > until  0 put ;

\ The scanner. A token is its own character, or one of these
1 constant <number>   2 constant <name>   0 value token   0 value val
1 constant syntax-error
: peek ( -- c )  cursor c@ ;
: next-char ( -- c )  peek  1 +to cursor ;
: digit? ( c -- f )  '0' '9' 1+ within ;
: letter? ( c -- f )  'a' 'z' 1+ within ;
: numeral ( -- n )  0 begin peek digit? while 10 * next-char '0' - + repeat ;
: advance ( -- )
  begin peek bl = while 1 +to cursor repeat
  peek digit? if numeral to val <number> else
  peek letter? if next-char 'a' - to val <name> else next-char then then to token ;
: taken? ( token -- f )  token = dup if advance then ;
: demand ( token -- )  taken? 0= syntax-error and throw ;

\ The grammar
defer expression ( -- n )
: divide {: a b -- rem quot :}  b 0> if a s>d b sm/rem else a a then ;
: factor ( -- n )
  '(' taken? if expression ')' demand exit then
  '-' taken? if recurse negate exit then
  val  <number> taken? if exit then  <name> demand register @ ;
: term ( -- n )
  factor begin token case
    '*' of advance factor * endof
    '/' of advance factor divide nip endof
    '%' of advance factor divide drop endof
    drop exit
  endcase again ;
: addition ( -- n )
  term begin token case
    '+' of advance term + endof
    '-' of advance term - endof
    drop exit
  endcase again ;
: relation ( -- n )
  addition begin token case
    '<' of advance addition < endof
    '=' of advance addition = endof
    drop exit
  endcase 1 and again ;
:noname ( -- n )
  relation begin token case
    '&' of advance relation and endof
    '|' of advance relation or endof
    drop exit
  endcase again ; is expression
: statement ( -- )
  val {: name :}  <name> demand ':' demand
  expression dup tally name register !  ';' demand ;
: recover ( -- )  begin token 0<> token ';' <> and while advance repeat  ';' taken? drop ;
: calculate ( -- )
  source-text to cursor advance
  begin token while  ['] statement catch if recover then  repeat ;
: preset ( -- )  26 0 ?do 1000 choose i register ! loop ;
: main ( -- )
  1 to seed  0 to sum  790 0 ?do invent 8 0 ?do preset calculate loop loop  sum u. cr ;
