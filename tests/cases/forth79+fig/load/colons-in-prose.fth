SCR # 1
  0 ( A colon in a comment, a string or a note defines nothing )
  1 : MAIN CR ;  KEY EMIT  ( usage : press a key )
  2 ." key : taken"  \ note : so is this
  3 ;S  Author : unknown
