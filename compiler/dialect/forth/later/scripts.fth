( What a script needs: other files of source, its arguments and its exit status )

| : READ-LINES ( -- )  BEGIN OWN INTERPRET (NEXT-LINE) 0= UNTIL (RESUME) ;
| : ?INCLUDE ( addr n once -- )  (INCLUDE) IF READ-LINES THEN ;
\ Interprets the file named next, which is sought beside the present one and then in the current folder.
: INCLUDE ( -- )  (NAME) HERE COUNT 0 ?INCLUDE ;  { reads-word includes }
\ Does the same, unless that file has been included.
: REQUIRE ( -- )  (NAME) HERE COUNT 1 ?INCLUDE ;  { reads-word includes }
\ Interprets the file that a string names.
: INCLUDED ( addr n -- )  0 ?INCLUDE ;  { includes pairs }
\ Does the same, unless that file has been included.
: REQUIRED ( addr n -- )  1 ?INCLUDE ;  { includes pairs }

( Arguments are copied into a ring as they are asked for )
| 768 CONSTANT RING-BYTES
| VARIABLE RING  RING-BYTES ALLOT  ( first how much of it is in use )
| VARIABLE TAKEN
| : ARG-LENGTH ( n -- length | -1 )  0 0 ROT (ARG) ;
| : RESERVE ( n -- addr )
  DUP RING-BYTES > IF FAIL" an argument has at most 768 characters" THEN
  1+ -2 AND  DUP RING @ + RING-BYTES > IF 0 RING ! THEN  RING @ RING + 2+  SWAP RING +! ;
\ Leaves argument n, or 0 0 if there is none. Argument 0 is the name of the program's first file.
: ARG ( n -- addr length )
  DUP IF TAKEN @ + THEN  DUP ARG-LENGTH DUP 0< IF 2DROP 0 0 EXIT THEN
  DUP RESERVE DUP >R SWAP ROT (ARG) R> SWAP ;  { reads-arguments pairs }
| VARIABLE COUNTED
\ Holds the number of arguments that are left, with argument 0.
: ARGC ( -- addr )
  1 BEGIN DUP TAKEN @ + ARG-LENGTH 0< 0= WHILE 1+ REPEAT COUNTED !  COUNTED ;  { reads-arguments }
\ Drops argument 1, so that the next takes its place.
: SHIFT-ARGS ( -- )  TAKEN @ 1+ ARG-LENGTH 0< 0= IF 1 TAKEN +! THEN ;  { reads-arguments }
\ Leaves argument 1, or 0 0 if there is none, and drops it from the arguments.
: NEXT-ARG ( -- addr length )  1 ARG SHIFT-ARGS ;  { reads-arguments pairs }
PRIMITIVES (BYE)
