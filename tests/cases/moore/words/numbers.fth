( Reading and printing numbers )
: MAIN 12345 . -0 . 23:59 . 1:00:00 . -1:30 . CR
  0. . . -1.5 D. 3.14159265 D. 1:30.5 D. CR
  64 OCTAL . 255 HEX . 5 2 BASE ! . DECIMAL -1 U. 7 3 .R CR ;
3.14 2DROP DPL ? 3 DROP DPL ? CR
