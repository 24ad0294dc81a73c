( Names and numbers are read as well where HERE crosses 32767 )
DECIMAL 32765 HERE - ALLOT
123456. D. HEX abcde. DECIMAL D. CR
: MAIN ;
