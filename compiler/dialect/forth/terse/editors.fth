( The editors )

INCLUDE core/editor.fth

\ Makes the line editor the vocabulary that is searched first.
ALIAS EDIT EDITOR
\ Does EDIT. No description of TERSE's other editor is known.
ALIAS TECO EDITOR
