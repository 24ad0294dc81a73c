\ What Gforth's tests need of a harness. Their own asks for floating point.
create results 64 cells allot  variable #results  variable #passed  variable before
: failed ( -- )  ." FAILED: " source type cr ;
: t{ ( -- )  depth before ! ;
: -> ( ... -- )  depth before @ - dup #results !  0 ?do results i cells + ! loop ;
: }t ( ... -- )
  depth before @ - #results @ <> if failed  begin depth before @ > while drop repeat exit then
  true #results @ 0 ?do swap results i cells + @ = and loop  if 1 #passed +! else failed then ;
: { t{ ;  : } }t ;
: d<> d= 0= ;  : d<= d> 0= ;  : d>= d< 0= ;
: testing ( -- )  postpone \ ;
: report ( -- )  decimal cr ." passed: " #passed ? ;
hex
