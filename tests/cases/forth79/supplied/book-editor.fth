( The editor of Starting Forth: a current line, a text to find and a text to insert )
: ROWS ( screen -- ) CR 4 0 DO I OVER .LINE ." /" LOOP DROP ;
20 SCR ! WIPE  0 T
P the quick fox
U jumps over
U the dog
0 T  F quick
I  brown^ F the
R a lazy
1 T  D jumps ^ TILL ov
F r^ E
X U
20 ROWS
20 21 COPY  0 T  21 1 M  21 ROWS
N SCR ? B SCR ?
22 S lazy
S
S
FORTH DEPTH .
