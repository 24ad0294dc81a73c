\ dialect: forth2012
\ applications/routes.fth, with structures, locals and values. A trip with no route throws.
0 value seed   0 value sum
: random ( -- u )  seed 31421 * 6927 + dup to seed ;
: choose ( n -- 0..n-1 )  random um* nip ;
: tally ( n -- )  sum 31 * + to sum ;
: records ( n size "name" -- )  create dup , * allot  does> ( i -- record ) dup @ rot * + cell+ ;
20 constant side   side side * constant #places   32767 constant far   1 constant no-route

begin-structure /place  field: .roads  field: .cost  field: .from  field: .slot  end-structure
begin-structure /road   field: .next   field: .to    field: .miles  end-structure
#places /place records site   1700 /road records road   0 value #roads

\ The map is a grid with some streets missing, and a few highways
: one-way {: miles from dest -- :}
  #roads road {: new :}  1 +to #roads
  dest new .to !  from .roads @ new .next !  new from .roads !  miles new .miles ! ;
: connect {: a b miles -- :}  miles b site a site one-way  miles a site b site one-way ;
: street ( a b -- )  10 choose if 30 choose 5 + connect else 2drop then ;
: anywhere ( -- i )  #places choose ;
: survey ( -- )
  0 to #roads  #places 0 ?do 0 i site .roads ! loop
  #places 0 ?do  i side mod if i i 1- street then  i side >= if i i side - street then  loop
  20 0 ?do anywhere anywhere 100 choose 40 + connect loop ;

\ The frontier is a heap from slot 1. A place that is not in it has slot 0
#places 1+ 1 cells records slot   0 value #open
: cost@ ( slot -- n )  slot @ .cost @ ;
: seat {: spot n -- :}  spot n slot !  n spot .slot ! ;
: rise {: spot n -- :}
  begin n 1 > while spot .cost @ n 2/ cost@ < while
    n 2/ slot @ n seat  n 2/ to n
  repeat then  spot n seat ;
: child ( slot -- slot' | 0 )
  2* {: n :}  n #open > if 0 exit then
  n #open < if n 1+ cost@ n cost@ < if 1 +to n then then  n ;
: sink {: spot | n -- :}
  1 to n
  begin n child dup while dup cost@ spot .cost @ < while
    dup slot @ n seat  to n
  repeat then drop  spot n seat ;
: offer {: spot -- :}  spot  spot .slot @ ?dup 0= if 1 +to #open #open then  rise ;
: nearest ( -- place )
  #open 0= no-route and throw
  1 slot @  #open slot @  -1 +to #open  sink  0 over .slot ! ;

\ The search
0 value goal
: forget-all ( -- )
  0 to #open  #places 0 ?do i site {: p :}  far p .cost !  0 p .from !  0 p .slot !  loop ;
: relax {: spot way -- :}
  way .to @  way .miles @ spot .cost @ + {: dest cost :}
  cost dest .cost @ < if  cost dest .cost !  spot dest .from !  dest offer  then ;
: explore {: spot -- :}  spot .roads @ begin ?dup while spot over relax .next @ repeat ;
: route {: start -- :}
  forget-all  0 start .cost !  start offer
  begin nearest dup goal <> while explore repeat drop ;
: legs ( place -- n )  0 swap begin .from @ ?dup while swap 1+ swap repeat ;
: trip ( -- )
  anywhere site  anywhere site to goal
  ['] route catch if drop 0 else goal .cost @ tally goal legs then tally ;
: main ( -- )
  1 to seed  0 to sum  100 0 ?do survey 100 0 ?do trip loop loop  sum u. cr ;
