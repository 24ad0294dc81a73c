TABLE T 1 ,
: MAIN 2 0 T U! 0 T 1+! ;
