BUILD DUP  : MAIN 1 ABORT" built" ;
