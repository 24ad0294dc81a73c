( Eight bytes at a time, and then the rest )
CREATE XS 400 ALLOT  CREATE YS 400 ALLOT
: F  400 0 DO XS I + C@ 1+ YS I + C! LOOP ;
