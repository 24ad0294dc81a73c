( EDIT selects the line editor, which works on the block in BLK )
5 BLK !  EDIT  1 P some text
1 H 3 R  FORTH
: MAIN 3 LINE SPACES? TYPE CR ;
