( Choosing which text to interpret )

| : LINK-TO ( nfa -- link ) ;
| : MORE-TEXT? ( -- flag )  (NEXT-LINE) ;
| : NEXT-NAME ( -- )
  BEGIN BL (WORD) DROP HERE C@ 0= WHILE MORE-TEXT? 0= IF FAIL" `[IF]` has no `[THEN]`" THEN REPEAT ;
| : SPELLS? ( xt -- 0 | 1 )  2+ NFA >R  HERE R@ LINK-TO 1 (SEARCH) R> = 1 AND ;
| : SKIP-CHOICE ( -- )
  1 BEGIN NEXT-NAME  ['] [IF] SPELLS? +  ['] [IFDEF] SPELLS? +  ['] [IFUNDEF] SPELLS? +  ['] [THEN] SPELLS? -
    DUP 1 = ['] [ELSE] SPELLS? AND OVER 0= OR UNTIL DROP ;
\ Skips the text up to [ELSE] or [THEN], if the flag is false.
: [IF] ( flag -- )  0= IF SKIP-CHOICE THEN ; IMMEDIATE  { opens-choice }
\ Starts the text that [IF] chooses when its flag is false.
: [ELSE] ( -- )  SKIP-CHOICE ; IMMEDIATE
\ Ends the text that [IF] chooses from.
: [THEN] ( -- ) ; IMMEDIATE  { closes-choice }
\ True if the word named next is in the dictionary. A supplied word is not.
: [DEFINED] ( -- flag )  (NAME) NAMED 0<> ; IMMEDIATE  { reads-word }
\ True unless the word named next is in the dictionary.
: [UNDEFINED] ( -- flag )  [COMPILE] [DEFINED] 0= ; IMMEDIATE  { reads-word }
\ Does [DEFINED] and [IF].
: [IFDEF] ( -- )  [COMPILE] [DEFINED] [COMPILE] [IF] ; IMMEDIATE  { reads-word opens-choice }
\ Does [UNDEFINED] and [IF].
: [IFUNDEF] ( -- )  [COMPILE] [UNDEFINED] [COMPILE] [IF] ; IMMEDIATE  { reads-word opens-choice }
