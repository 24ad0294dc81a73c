SCR # 1
  0 ( Listing blocks )
  1 : MAIN 5 2 DIR 4 3 DIR 2 2 DIR  2 LIST BLK ? CR  4 2 PRINTOUT
  2   3 SHOW  1000 2 HEXLIST  2 HEXSHOW  GETC PUTC CR ;

SCR # 2
  0 ( Two )
  1 second

SCR # 3
  0 untitled

SCR # 4
  0 ( Four )
