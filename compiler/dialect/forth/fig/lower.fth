( fig-FORTH, up to the words that depend on its processor )

INCLUDE fig/terminal.fth

( The first name that a primitive gets has a code field that points at its parameter field )
\ Leaves the index of the innermost loop.
ALIAS I R@
ALIAS U/ U/MOD

REPLACE BLOCK
WITHOUT I U/ BUFFER UPDATE FLUSH SAVE-BUFFERS EMPTY-BUFFERS LOAD THRU

INCLUDE fig/core.fth
