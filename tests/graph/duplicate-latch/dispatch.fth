( Four cases meet at the loop's test )
: A 1+ ;  : B 2* ;  : C 5 XOR ;  : D 3 * ;
CREATE OPS FIND A , FIND B , FIND C , FIND D ,
: F ( n limit -- n )  0 DO DUP 3 AND 2* OPS + @ EXECUTE LOOP ;
