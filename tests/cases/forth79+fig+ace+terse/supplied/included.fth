( A file can be named by a string. This one is empty )
DECIMAL : EMPTY-FILE S" /dev/null" ;
EMPTY-FILE INCLUDED  EMPTY-FILE REQUIRED  7 0 UD. CR
