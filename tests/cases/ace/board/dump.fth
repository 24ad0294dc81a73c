( On a board the count comes first )
: MAIN 5000 20 ERASE  0A1 5011 C!  11 5000 DECIMAL DUMP CR ;
