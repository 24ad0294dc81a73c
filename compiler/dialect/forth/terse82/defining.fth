( The later defining words )

ALIAS C= CONSTANT
ALIAS A= ARRAY
ALIAS BA= BARRAY
\ Defines a word that leaves the address of a byte at VPTR, which starts as n.
: BVARIABLE ( n -- )  1 RESERVE  SWAP OVER C!  CONSTANT ;  { defines }
\ Defines a variable that starts as 0.
: V= ( -- )  0 VARIABLE ;  { defines }
\ Defines a variable of one byte that starts as 0.
: BV= ( -- )  0 BVARIABLE ;  { defines }
\ Defines a word that leaves the lowest address of n bytes at VPTR.
: BRAMALLOT ( n -- )  ?SIZE RESERVE CONSTANT ;  { defines }
ALIAS BR= BRAMALLOT
\ Defines a word that leaves the lowest address of n cells at VPTR.
: RAMALLOT ( n -- )  ?SIZE DUP $3FFF > 2 ?ERROR  2* BRAMALLOT ;  { defines }
ALIAS R= RAMALLOT
\ Defines a word that leaves the address of whatever is laid down next.
: DATA ( -- )  CREATE ;  { defines }
\ Defines a word for DOES> to give a meaning to.
: <BUILDS ( -- )  CREATE ;  { defines }
\ Lays down the text up to the next quote, as a counted string.
: ," ( -- )  STRING, ; IMMEDIATE  { reads-to " }

( The offsets in a record )
\ Defines a constant of n, and leaves n.
: SC= ( n -- n )  DUP CONSTANT ;  { defines }
\ Defines a constant of n+1, and leaves that.
: NC= ( n -- n+1 )  1+ SC= ;  { defines }
\ Defines a constant of n-1, and leaves that.
: PC= ( n -- n-1 )  1- SC= ;  { defines }

( Measuring the variables )
| VARIABLE MARKED  TOP MARKED !
\ Leaves what VPTR holds.
: VARHERE ( -- addr )  VPTR @ ;
\ Notes VPTR, for RAMLEN.
: RAMMARK ( -- )  VARHERE MARKED ! ;
\ Counts the bytes that have been reserved at VPTR since RAMMARK.
: RAMLEN ( -- n )  MARKED @ VARHERE - ;

( Redirecting a word. Its code field is led to a new DOES> part, as its body may have no room. )
\ Leaves the code address of the word named next, when it is run.
: FCALC ( -- code )  WANTED CCALC ;  { reads-name }
| : REDIRECT ( old new -- )  HERE ROT !  #DOES-MARK C, COMPILE DROP , COMPILE EXIT ;
\ Makes the word named next run the one named after it, in all that has been compiled.
: REPLACE ( -- )  FCALC FCALC REDIRECT ;  { reads-name }
\ Makes the previous definition of the word named next run its latest.
: FIX ( -- )
  NEEDED  HERE OVER PFA LFA @ 1 (SEARCH)  DUP 0= IF FAIL" `FIX` needs a word that is defined twice" THEN
  CCALC SWAP CCALC REDIRECT ;  { reads-name }
