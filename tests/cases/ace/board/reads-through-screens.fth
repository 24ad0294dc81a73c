( A definition, a comment and a string run on into the next screen, and a null ends the load )
: PUT ( addr -- )  7E WORD HERE COUNT ROT SWAP CMOVE ;
1 BLOCK 1000 BLANKS
2 BLOCK 8 - PUT : TWO ( a comment ) 2 . ; BLK ?~
3 BLOCK 6 - PUT ." a string" TWO IN @ 400 / .~
0 4 BLOCK C!  4 BLOCK 2+ PUT 9 .~
1 LOAD CR
: MAIN TWO CR ;
