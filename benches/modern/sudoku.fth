\ dialect: forth2012
\ applications/sudoku.fth, with locals and values. A solution is thrown out of the search.
0 value seed   0 value sum   0 value tries
: random ( -- u )  seed 31421 * 6927 + dup to seed ;
: choose ( n -- 0..n-1 )  random um* nip ;
: tally ( n -- )  sum 31 * + to sum ;
: array ( n "name" -- )  create cells allot  does> ( i -- addr ) swap cells + ;
: carray ( n "name" -- )  create allot  does> ( i -- addr ) + ;
81 array square   9 array rows   9 array files   9 array boxes   512 carray ones
%111111111 constant all   1 constant solved

\ A digit is one of nine bits, and a unit holds the bits that it has used
: count-ones ( -- )  0 0 ones c!  512 1 ?do  i 2/ ones c@ i 1 and +  i ones c!  loop ;
: row ( square -- addr )  9 / rows ;
: file ( square -- addr )  9 mod files ;
: box {: sq -- addr :}  sq 27 / 3 *  sq 9 mod 3 / + boxes ;
: flip {: bit addr -- :}  addr @ bit xor addr ! ;
: turn {: bit sq -- :}  bit sq row flip  bit sq file flip  bit sq box flip  bit sq square flip ;
: options {: sq -- bits :}  sq row @ sq file @ or sq box @ or all xor ;
: lowest ( bits -- bit )  dup negate and ;

\ Solving
: tightest ( -- square | -1 )
  -1 10 {: best fewest :}
  81 0 ?do
    i square @ 0= if
      i options ones c@ {: n :}
      n fewest < if  i to best  n to fewest  n 2 < if leave then  then
    then
  loop best ;
: search ( -- )
  tightest {: sq :}  sq 0< if solved throw then
  sq options begin ?dup while {: bits :}
    tries 1+ to tries
    bits lowest sq turn  recurse  bits lowest sq turn
    bits dup 1- and
  repeat ;
: solve ( -- )  ['] search catch dup solved = if drop else throw then ;

\ Making puzzles
: wipe ( -- )  0 square 81 cells erase  9 0 ?do 0 i rows ! 0 i files ! 0 i boxes ! loop ;
: any-of {: bits -- bit :}  bits  bits ones c@ choose 0 ?do dup 1- and loop lowest ;
: sow ( -- )  9 0 ?do i options any-of i turn loop ;
: rub-out ( -- )  110 0 ?do 81 choose {: sq :} sq square @ sq turn loop ;
: digest ( -- )  tries tally  81 0 ?do i square @ tally loop ;
: puzzle ( -- )  0 to tries  wipe sow solve rub-out solve digest ;
: main ( -- )  1 to seed  0 to sum  count-ones  400 0 ?do puzzle loop  sum u. cr ;
