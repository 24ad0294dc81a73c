( Strings, as an address and a count )
DECIMAL : N ( n -- ) DUP 0< IF ." -" THEN ABS 0 UD. ;
S" one" S" two" TYPE TYPE  : WORDED S" three" C" four" ;  WORDED COUNT TYPE TYPE CR
20 BUFFER: TEXT1  S" ab" TEXT1 PLACE  C" cd" COUNT TEXT1 +PLACE  TEXT1 COUNT TYPE CR
HERE ," hello" DUP COUNT TYPE HERE SWAP - N CR
: FIXED [ S" kept" ] SLITERAL ;  FIXED TYPE CR
S" abcdef" 2 /STRING TYPE SPACE  S" a,b,c" 44 SCAN TYPE SPACE S" abc" 44 SCAN N DROP CR
S" abc" S" abd" COMPARE N S" abc" S" abc" COMPARE N S" abc" S" ab" COMPARE N S" " S" a" COMPARE N CR
S" banana" S" nan" SEARCH N TYPE SPACE  S" banana" S" nab" SEARCH N TYPE CR
S" banana" S" na" SEARCH N NIP N  S" an" S" ana" SEARCH N NIP N  S" ab" S" ab" SEARCH N NIP N CR
97 UPC N 123 UPC N  S" a1z" 2DUP UPPER TYPE CR
1 0 S" 234x5" >NUMBER TYPE SPACE UD. CR
