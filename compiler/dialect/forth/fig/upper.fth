( fig-FORTH, after the words that depend on its processor )

INCLUDE core/tasks.fth

INCLUDE fig/words.fth
INCLUDE fig/disc.fth
INCLUDE core/editor.fth
INCLUDE fig/boot.fth

BYPASSED WORD CREATE (FIND) ENCLOSE (NUMBER) QUERY BLOCK BUFFER B/BUF B/SCR FIRST LIMIT
