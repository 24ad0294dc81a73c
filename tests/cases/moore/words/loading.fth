SCR # 1
  0 ( Loading blocks )
  1 1 . 2 LOAD 3 4 THRU CR 4 LIST 4 BLOCK 3 TYPE CR ;S never read

SCR # 2
  0 2 . --> never read

SCR # 3
  0 3 . ;S never read

SCR # 4
  0 4 . ;S
