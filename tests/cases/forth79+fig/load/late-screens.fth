SCR # 1
  0 ( The build names a late definition, however it is reached )
  1 2 3 THRU
SCR # 2
  0 KEY EMIT
SCR # 3
  0 HEX 10 LOAD
SCR # 16
  0 -->
SCR # 17
  0 : MAIN CR ;
