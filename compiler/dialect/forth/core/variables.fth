( The user variables. The runtime reads several of them at these offsets. )

 6 USER S0 ( -- addr ) \ Holds the data stack's pointer when it is empty.
 8 USER R0 ( -- addr ) \ Holds the return stack's pointer when it is empty.
10 USER TIB ( -- addr ) \ Holds the address of the terminal input buffer.
12 USER WIDTH ( -- addr ) \ Holds how many characters of a new name are kept.
16 USER FENCE ( -- addr ) \ Holds the address below which nothing can be forgotten.
18 USER DP ( -- addr ) \ Holds the dictionary's next free address.
20 USER VOC-LINK ( -- addr ) \ Holds the start of the list of vocabularies.
22 USER BLK ( -- addr ) \ Holds the block being interpreted, or 0 for the terminal.
24 USER >IN ( -- addr ) \ Holds the position in the input stream.
26 USER OUT ( -- addr ) \ Counts the characters printed.
28 USER SCR ( -- addr ) \ Holds the screen that was last listed.
30 USER OFFSET ( -- addr ) \ Holds a number that BLOCK adds to its operand.
32 USER CONTEXT ( -- addr ) \ Holds the vocabulary that is searched first.
34 USER CURRENT ( -- addr ) \ Holds the vocabulary that new words go into.
36 USER STATE ( -- addr ) \ Holds 0 unless words are being compiled.
38 USER BASE ( -- addr ) \ Holds the base in which numbers are read and printed.
40 USER DPL ( -- addr ) \ Holds a number's places after the point, or -1 if it has no point.
42 USER FLD ( -- addr ) \ Holds the width of the field for a printed number.
44 USER CSP ( -- addr ) \ Holds the stack pointer from the start of the definition.
46 USER R# ( -- addr ) \ Holds the editor's cursor.
48 USER HLD ( -- addr ) \ Holds the address of the last character of pictured output.

-1 DPL !
