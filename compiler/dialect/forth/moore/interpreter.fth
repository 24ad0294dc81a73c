( The interpreter's parts, as in BEGIN WORD FIND NUMBER EXECUTE QUERY END )

( Numbers. The digit after a colon is in base six: bit 2 of SEEN waits for it. )
| : RADIX ( -- base )  SEEN @ 4 AND IF 6 ELSE BASE @ THEN ;
| : +DIGIT ( ud digit -- ud' )
  SWAP RADIX * ROT RADIX U* D+  SEEN @ 2 AND 1+ SEEN !  PLACES @ 0< 0= PLACES +! ;
| : +CHARACTER ( ud char -- ud' )
  DUP '.' = IF DROP 0 PLACES ! EXIT THEN
  DUP ':' = SEEN @ 1 = AND IF DROP 4 NOTE EXIT THEN
  RADIX DIGIT IF +DIGIT ELSE 2 NOTE THEN ;
| : CONVERTS? ( -- n true | d true | false )
  HERE NUMBER? 0= IF 2DROP 0 EXIT THEN  PLACES @ DUP DPL ! 0< IF DROP THEN 1 ;
| : NUMBER, ( n | d -- )  DPL @ 0< IF [COMPILE] LITERAL ELSE [COMPILE] DLITERAL THEN ;
| : AS-NUMBER ( -- n true | d true | false )  CONVERTS? IF NUMBER, 1 ELSE 0 THEN ;

( A string's count takes a whole cell, so that its characters have an address. The core's takes a byte. )
| : WIDEN ( -- )  HERE 1+ DUP 1+ HERE C@ <CMOVE  0 HERE 1+ C! ;
| : NARROW ( -- )  HERE 1+ C@ 0= IF HERE 2+ DUP 1- HERE C@ CMOVE THEN ;

\ Reads the next word, as a string at HERE.
: WORD ( -- )  ALIGN  BL (WORD) DROP  WIDEN ;  { reads-word }
\ Stops with an error whose text is the last word read and a question mark.
: QUESTION ( -- )  NARROW  HERE COUNT  2DUP + '?' SWAP C!  1+ (FAIL) ;
\ Looks up the string at HERE. If there is such a word, leaves its entry and skips one cell.
: FIND ( -- entry | )  NARROW NAMED WIDEN  ?DUP IF PFA >CELL SURVEYED  R> 2+ >R THEN ;
\ Runs an entry's word, or compiles it if its precedence is less than STATE.
: EXECUTE ( entry -- )
  2* STATE @ IF DUP NFA COMPILES? IF CFA , EXIT THEN THEN  CFA EXECUTE ;
\ Converts the string at HERE, or stops with an error. An EXECUTE just after it deals with the number.
: NUMBER ( -- n | d )
  NARROW CONVERTS? 0= 0 ?ERROR WIDEN  R@ @ ['] EXECUTE = IF R> 2+ >R  NUMBER, THEN ;
| : USED-UP? ( -- flag )  >IN @  BL (WORD) DROP  >IN !  HERE C@ 0= ;
| : MORE ( -- )  (NEXT-LINE) 0= IF 0 BLK ! QUERY THEN ;
\ Waits until there is a word to read: in the rest of the text, or else from the keyboard. Leaves 0 for END.
: QUERY ( -- 0 )  SETTLE  BEGIN USED-UP? WHILE MORE REPEAT 0 ;
