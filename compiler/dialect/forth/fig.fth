( fig-FORTH. The files under fig/ serve every dialect of its family. )

INCLUDE fig/terminal.fth

( The first name that a primitive gets has a code field that points at its parameter field )
\ Leaves the index of the innermost loop.
ALIAS I R@
ALIAS U/ U/MOD

REPLACE BLOCK
WITHOUT I U/ BUFFER UPDATE FLUSH SAVE-BUFFERS EMPTY-BUFFERS LOAD THRU

INCLUDE fig/core.fth
INCLUDE core/assembler.fth
INCLUDE core/ports.fth
INCLUDE core/tasks.fth

INCLUDE fig/words.fth
INCLUDE fig/disc.fth
INCLUDE core/editor.fth
INCLUDE fig/boot.fth

BYPASSED WORD CREATE (FIND) ENCLOSE (NUMBER) QUERY BLOCK BUFFER B/BUF B/SCR FIRST LIMIT
