( The later words of every dialect whose addresses count bytes )

INCLUDE later/stack.fth
INCLUDE later/logic.fth
INCLUDE later/doubles.fth
INCLUDE later/memory.fth
INCLUDE later/scanning.fth
INCLUDE later/strings.fth
INCLUDE later/control.fth
INCLUDE later/case.fth
INCLUDE later/characters.fth
INCLUDE later/compiler.fth
INCLUDE later/choices.fth
INCLUDE later/tokens.fth
INCLUDE later/input.fth
INCLUDE later/scripts.fth
INCLUDE later/screens.fth
INCLUDE later/terminal.fth
