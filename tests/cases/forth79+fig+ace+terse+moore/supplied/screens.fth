SCR # 1
  0 ( Screens that are counted from this one )
  1 DECIMAL 1 3 +THRU ." end" \S not read
  2 nor this
SCR # 2
  0 ." two " \\ not read
SCR # 3
  0 ." three "
SCR # 4
  0 ." four "
