( The terminal's words, which count columns and lines )
: MAIN  KEY? . KEY . (KEY) . CRLF ." abc" #OUT @ . #LINE @ . BS . BELL . 2 BACKSPACES BEEP CR
  2 LMARGIN ! 10 RMARGIN ! " 12345678" >TYPE 1 ?LINE 5 ?LINE ." wrapped past it" ?CR ." again" CR
  1 MS DARK PAGE 3 4 AT " Ab" DROP " aB" COMP . " Ab" DROP " aB" CAPS-COMP . CR BYE ." unreached" ;
