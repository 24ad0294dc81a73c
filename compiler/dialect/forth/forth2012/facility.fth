( The clock, and the keys of an ANSI terminal )

| VARIABLE NOW  14 ALLOT
\ Leaves the local time and date.
: TIME&DATE ( -- second minute hour day month year )  NOW (DATE)  NOW 12 BOUNDS DO I @ 2 +LOOP ;
\ Leaves a count of microseconds, which starts again every 71 minutes.
: UTIME ( -- ud )  NOW (DATE)  NOW 12 + 2@ ;
\ True, as EMIT can always be used.
: EMIT? ( -- flag )  TRUE ;

( A special key is 256 plus the number that a terminal sends for it, or the letter )
257 CONSTANT K-HOME ( -- u ) \ The Home key.
258 CONSTANT K-INSERT ( -- u ) \ The Insert key.
259 CONSTANT K-DELETE ( -- u ) \ The Delete key.
260 CONSTANT K-END ( -- u ) \ The End key.
261 CONSTANT K-PRIOR ( -- u ) \ The Page Up key.
262 CONSTANT K-NEXT ( -- u ) \ The Page Down key.
267 CONSTANT K-F1 ( -- u ) \ A function key.
268 CONSTANT K-F2 ( -- u ) \ A function key.
269 CONSTANT K-F3 ( -- u ) \ A function key.
270 CONSTANT K-F4 ( -- u ) \ A function key.
271 CONSTANT K-F5 ( -- u ) \ A function key.
273 CONSTANT K-F6 ( -- u ) \ A function key.
274 CONSTANT K-F7 ( -- u ) \ A function key.
275 CONSTANT K-F8 ( -- u ) \ A function key.
276 CONSTANT K-F9 ( -- u ) \ A function key.
277 CONSTANT K-F10 ( -- u ) \ A function key.
279 CONSTANT K-F11 ( -- u ) \ A function key.
280 CONSTANT K-F12 ( -- u ) \ A function key.
321 CONSTANT K-UP ( -- u ) \ An arrow key.
322 CONSTANT K-DOWN ( -- u ) \ An arrow key.
323 CONSTANT K-RIGHT ( -- u ) \ An arrow key.
324 CONSTANT K-LEFT ( -- u ) \ An arrow key.
$200 CONSTANT K-SHIFT-MASK ( -- u ) \ The bit of a special key that says Shift was held.
$400 CONSTANT K-ALT-MASK ( -- u ) \ The bit of a special key that says Alt was held.
$800 CONSTANT K-CTRL-MASK ( -- u ) \ The bit of a special key that says Ctrl was held.

| : KEY-NUMBER ( -- n char )  0 BEGIN KEY DUP '0' - 10 U< WHILE '0' - SWAP 10 * + REPEAT ;
| : KEY-CODE ( n char -- u )
  DUP '~' = IF DROP 256 + EXIT THEN  NIP DUP 'H' = IF DROP K-HOME EXIT THEN  DUP 'F' = IF DROP K-END EXIT THEN
  DUP 'P' 'T' WITHIN IF 'P' - K-F1 ELSE 256 THEN + ;
\ Waits for a character or a special key. Another key that sends ESC first counts as held with Alt.
: EKEY ( -- u )
  KEY DUP 27 = IF KEY? IF DROP KEY  DUP '[' <> OVER 'O' <> AND IF K-ALT-MASK OR EXIT THEN  DROP
    KEY-NUMBER DUP ';' = IF DROP KEY-NUMBER SWAP 1- 7 AND 9 LSHIFT ELSE 0 THEN >R KEY-CODE R> OR THEN THEN ;
\ True if a key is waiting.
ALIAS EKEY? KEY?
\ True if what EKEY has left is a character.
: EKEY>CHAR ( u -- u flag )  DUP 256 U< ;
\ True if it is a special key.
: EKEY>FKEY ( u -- u flag )  DUP 256 U>= ;
