( Write protection. The store words check it; the compiler is not held back by it. )

| VARIABLE PROTECTING
\ Makes it an error to store below hex 4000.
: PROT ( -- )  1 PROTECTING ! ;
\ Allows stores below hex 4000, as at the start.
: UNPROT ( -- )  0 PROTECTING ! ;
\ Writes n to addr whatever the protection, and then does PROT.
: U! ( n addr -- )  ! PROT ;
| : REFUSE ( -- )  FAIL" memory below hex 4000 is write-protected: use UNPROT or U!" ;
| : ?PROTECTED ( flag -- )  IF PROTECTING @ IF REFUSE THEN THEN ;
| : WRITABLE ( addr -- addr )  DUP $4000 U< ?PROTECTED ;

\ Writes n to the cell at addr.
: ! ( n addr -- )  WRITABLE ! ;
\ Adds n to the cell at addr.
: +! ( n addr -- )  WRITABLE +! ;
\ Writes the low 8 bits of n to the byte at addr.
: B! ( n addr -- )  WRITABLE C! ;
\ Adds one to the cell at addr.
: 1+! ( addr -- )  1 SWAP +! ;
\ Subtracts one from the cell at addr.
: 1-! ( addr -- )  -1 SWAP +! ;
\ Writes 0 to the cell at addr.
: ZERO ( addr -- )  0 SWAP ! ;
| : COPY-UP ( from to u -- )
  DUP IF OVER WRITABLE 2DUP + 1- SWAP U< ?PROTECTED THEN  CMOVE ;
\ Copies n bytes, the lowest first.
: BMOVE ( from to n -- )  0 MAX COPY-UP ;
\ Copies n cells, the lowest first.
: MOVE ( from to n -- )  0 MAX 2* COPY-UP ;
\ Defines a word that writes n to addr.
: SET ( n addr -- )  CREATE , ,  DOES> DUP 2+ @ SWAP @ ! ;  { defines }
