( Word lists, and the names in them. A name's token is the address of its header. )

ROOT CONSTANT FORTH-WORDLIST ( -- wid ) \ The word list that has the standard's words.
\ Makes a new, empty word list.
: WORDLIST ( -- wid )  HERE 0 ,  HERE VOC-LINK @ , VOC-LINK ! ;
\ Leaves the word list that new words go into.
: GET-CURRENT ( -- wid )  CURRENT @ ;
\ Sends new words to a word list.
: SET-CURRENT ( wid -- )  CURRENT ! ;
\ Leaves the search order, with the first to be searched on top.
: GET-ORDER ( -- widn .. wid1 n )  #ORDER DUP 0 ?DO DUP I - 1- CELLS CONTEXT + @ SWAP LOOP ;
\ Sets the search order. For -1 it is the least one, which has FORTH twice.
: SET-ORDER ( widn .. wid1 n -- )
  DUP -1 = IF DROP ROOT ROOT 2 THEN  DUP #MAX-ORDER U> IF -49 (THROW) THEN
  CELLS CONTEXT + DUP OFF  CONTEXT ?DO I ! 2 +LOOP ;
\ Makes the search order the least one.
: ONLY ( -- )  -1 SET-ORDER ;
\ Puts a word list first in the search order, before the others.
: >ORDER ( wid -- )  ALSO CONTEXT ! ;

| : AS-COUNTED ( addr n -- addr' )  33 UMIN HERE 258 + DUP >R PLACE R> ;
\ Looks up a counted string. The flag is 1 for an immediate word, and -1 for another.
: FIND ( addr -- addr 0 | xt 1 | xt -1 )  DUP 1 SEEK DUP IF NIP KIND THEN ;
\ Looks up a string in one word list.
: SEARCH-WORDLIST ( addr n wid -- 0 | xt 1 | xt -1 )  >R AS-COUNTED 1 R> SEEK-IN DUP IF KIND THEN ;  { pairs }
\ Looks up a string, and leaves the token of its name.
: FIND-NAME ( addr n -- nt | 0 )  AS-COUNTED 1 SEEK ;  { pairs }
| VARIABLE SPELLING  30 ALLOT
\ Leaves a copy of a name, which lasts until the next.
: NAME>STRING ( nt -- addr n )  COUNT 31 AND >R  SPELLING R@ CMOVE  SPELLING R@ + 1- $80 TOGGLE  SPELLING R> ;
\ Leaves the execution token of a name.
: NAME>INTERPRET ( nt -- xt )  PFA CFA ;
\ Leaves what compiles a name: xt2 does that, given xt1.
: NAME>COMPILE ( nt -- xt1 xt2 )  KIND 0> IF ['] EXECUTE ELSE ['] COMPILE, THEN ;
\ Runs xt on the token of each name in a word list, the newest first, while it leaves true.
: TRAVERSE-WORDLIST ( xt wid -- )
  @ BEGIN DUP WHILE  >R >R  R> R@ SWAP >R DUP LISTED? IF R@ EXECUTE THEN
    IF R> R> PFA LFA @ ELSE R> R> DROP 0 THEN REPEAT 2DROP ;

\ Defines a word that removes itself and every later word, and puts the search order back.
: MARKER ( -- )
  HERE CREATE , CURRENT @ ,  CONTEXT HERE #ORDER 1+ CELLS DUP , DUP ALLOT >R 2+ R> CMOVE
  DOES> DUP @ (FORGET)  2+ DUP @ CURRENT !  2+ DUP 2+ CONTEXT ROT @ CMOVE ;  { defines }
\ Counts the bytes that are free for the dictionary and the heap.
: UNUSED ( -- u )  HEAP-FLOOR @ HERE - 512 - ;

\ Looks up an attribute of the system, and leaves its value and true, or only false.
: ENVIRONMENT? ( addr n -- x true | false )
  [ ' ENVIRONMENT 6 + ] LITERAL SEARCH-WORDLIST DUP IF DROP EXECUTE TRUE THEN ;  { pairs }
