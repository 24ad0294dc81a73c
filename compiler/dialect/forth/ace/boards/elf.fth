( ACE1802FORTH on a plain Elf, where nothing interrupts )

INCLUDE ace/boards/serial-by-q.fth

| 0 CONSTANT HANDLER
| : LET-IN ( -- ) ;

INCLUDE ace/boot.fth
