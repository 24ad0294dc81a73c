( !CODE lays a header and a code field, and no more )
' BL CFA @ !CODE NINE 9 ,
: MAIN NINE . CR ;
