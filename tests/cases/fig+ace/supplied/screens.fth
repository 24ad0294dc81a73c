SCR # 1
  0 ( Parts of screens )
  1 1 +BLOCK .  1 2 LINELOAD  2 SCR ! 1 LINE 2 TYPE  3 CONTINUED
SCR # 2
  0 ." first "
  1 ." second "
SCR # 3
  0 ." third"
