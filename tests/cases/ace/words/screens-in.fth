( A transfer may have any line ends, empty lines and full ones, and runs on into the next screen )
DECIMAL
: MAIN  2 >SCR  2 2 SCR>  2 LOAD  KEY EMIT CR ;
