( The paper's interpreter, written by a program, reads the rest of this file and then the keyboard )
: NUM WORD NUMBER . ;   : KNOWN WORD FIND HERE HERE - 0= . ;
: HELLO 1 . ;   ' HELLO EXECUTE  : NEWEST 2 . ; LAST @ EXECUTE
3 ' DUP EXECUTE . .  NUM 1:01 KNOWN HELLO KNOWN NOWHERE CR
: INTERPRET BEGIN WORD FIND NUMBER EXECUTE QUERY END ;
INTERPRET 4 . 70000. D.

: TWICE 2 * DUP 9 > IF 100000. D. THEN . ;
3 TWICE CR
