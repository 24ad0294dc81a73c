( FORTH-79: the later words, and those of Starting Forth )

INCLUDE later/all.fth
INCLUDE later/habits.fth
INCLUDE later/starting-forth.fth
INCLUDE later/book-editor.fth
