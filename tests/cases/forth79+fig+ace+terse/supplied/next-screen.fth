SCR # 1
  0 2 +LOAD ." back"
SCR # 3
  0 ." there "
