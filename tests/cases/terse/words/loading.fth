SCR # 1
  0 ( Loading blocks )
  1 3 FLD !  SCR ?  1 +BLOCK LOAD  1 3 LINELOAD  4 5 THRU  CR
  2 3 BLK !  1 LINE SPACES? TYPE CR  -->
  3 never read

SCR # 2
  0 SCR ?  SCR @ 2 = IOFF @ 0> AND .  6 CONTINUED  never read

SCR # 3
  0 never read
  1 SCR ? ;S never read

SCR # 4
  0 SCR ? ;S

SCR # 5
  0 SCR ? ;S

SCR # 6
  0 SCR ?  3 0 << I .
  1 >> ;S
