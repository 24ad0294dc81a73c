( Defining words, tables and strings )

\ Appends a byte to the dictionary.
ALIAS B, C,
\ Takes n more bytes for the dictionary, or gives some back.
ALIAS DP+! ALLOT
\ Reads the byte at addr.
ALIAS B@ C@
\ Leaves the address of a cell's first byte, which is the cell's own.
: BYTE ( addr -- addr )  ;
\ Leaves the 64 characters at addr, without the blanks at their end.
: SPACES? ( addr -- addr n )  64 -TRAILING ;

( Entries )
\ Defines the string at HERE as a word that leaves the address of whatever is laid down next.
: ENTER ( -- )  CODE-OF (VARIABLE) ENTRY ;
\ Reads a name, warns if it is already defined, and then does ENTER.
: BUILD ( -- )  (NAME)  0 CONTEXT @ SEARCH IF WARN" already defined" THEN  ENTER ;  { defines }

( Variables and arrays go to VPTR while they fit below the buffers. )
( Failing that they go below E000, downward, and failing that into the dictionary. )
| VARIABLE SPILL  $E000 SPILL !
| : MOVED? ( -- flag )  VPTR @ $E000 U< ;
| : CEILING ( -- addr )  MOVED? IF SPILL @ ELSE #BUFFER-AREA 2- THEN ;
| : FITS? ( u start end -- flag )  2DUP SWAP U< >R  SWAP - SWAP U<  R> OR 0= ;
| : RESERVE ( u -- addr )
  DUP VPTR @ CEILING FITS? IF VPTR @ SWAP VPTR +! EXIT THEN
  DUP $C000 SPILL @ FITS? MOVED? 0= AND IF NEGATE SPILL +!  SPILL @ EXIT THEN
  HERE SWAP ALLOT ;
| : ?SIZE ( n -- n )  DUP 0< IF FAIL" an array has from 0 to 32767 items" THEN ;
\ Defines a word that leaves the address of a cell at VPTR, which starts as n.
: VARIABLE ( n -- )  2 RESERVE  SWAP OVER !  CONSTANT ;  { defines-variable takes-value }
\ Defines an array of n cells at VPTR. Its name turns an index into an address.
: ARRAY ( n -- )  ?SIZE DUP $5F00 > 2 ?ERROR  2* RESERVE CONSTANT  DOES> @ SWAP 2* + ;  { defines }
\ Defines an array of n bytes at VPTR. Its name turns an index into an address.
: BARRAY ( n -- )  ?SIZE RESERVE CONSTANT  DOES> @ + ;  { defines }
\ Defines a table of the cells laid down next. Its name turns an index into an address.
: TABLE ( -- )  CREATE  DOES> SWAP 2* + ;  { defines }
\ Defines a table of the bytes laid down next. Its name turns an index into an address.
: BTABLE ( -- )  CREATE  DOES> + ;  { defines }
\ Defines a word that leaves n, which it keeps 3 bytes after its code address.
: CONSTANT ( n -- )  CREATE 0 C, ,  DOES> 1+ @ ;

( Strings )
| : (A") ( -- addr )  R> DUP COUNT + >R ;  { inline-string }
| : KEEP ( addr -- addr' )  DUP C@ 1+ DUP RESERVE DUP >R SWAP CMOVE R> ;
\ Leaves the text up to the next quote as a counted string. Outside a definition it goes to VPTR.
: A" ( -- addr )  STATE @ IF COMPILE (A") STRING, ELSE '"' (QUOTE) HERE KEEP THEN ; IMMEDIATE  { reads-to " }
