\ dialect: forth2012
: write ( addr n -- ior )  w/o create-file ?dup if nip exit then >r  s" text" r@ write-file throw  r> close-file ;
: write-log ( -- ior )  s" log" write ;
: write-other ( -- ior )  s" other" write ;
