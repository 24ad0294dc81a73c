( Conditions and loops outside definitions, within a line and across several )
3 FLD !
TABLE SQUARES 4 0 << I I * , >>
TABLE GRID
  3 1 <<
    2 0 << J 10 * I+ , >>
  >>
TABLE DEEP 2 1 << 3 2 << 0 [[ 4 3 << K , 1 J+ , 1 K+ , >> 1+ DUP 2 =
  ]] DROP >> >>
: ONE 1 + ;
: THREE [ 0 [[ ] ONE [ 1+ DUP 3 = ]] DROP ] ;
1 IFTRUE : A 1 ;
OTHERWISE
  : A 2 ; ( IFEND )
IFEND
: B [ 0 IFTRUE ] 3 [ OTHERWISE ] 4 [ IFEND ] ;
0 IFTRUE
  nothing here is read
IFEND
: MAIN 4 0 DO I SQUARES ? LOOP CR 4 0 DO I GRID ? LOOP CR
  6 0 DO I DEEP ? LOOP CR 0 THREE . A . B . CR ;
