( The terminal, and printing numbers )

( Characters )
PRIMITIVES EMIT TYPE KEY EXPECT ?TERMINAL
ABOUT EMIT { after-number }  ABOUT TYPE { pairs }
\ Starts a new line.
: CR ( -- )  10 EMIT ;
\ Prints a blank.
: SPACE ( -- )  BL EMIT ;
\ Prints n blanks, or none if n is negative.
: SPACES ( n -- )  BEGIN DUP 0> WHILE SPACE 1- REPEAT DROP ;
\ Prints the string that is compiled after it.
: (.") ( -- )  R> COUNT 2DUP + >R TYPE ;  { inline-string }
| : (FAIL") ( -- )  R> COUNT 2DUP + >R (FAIL) ;  { inline-string }

( Bases )
\ Reads and prints numbers in base ten.
: DECIMAL ( -- )  10 BASE ! ;  { base 10 }
\ Reads and prints numbers in base sixteen.
: HEX ( -- )  16 BASE ! ;  { base 16 }

( Pictured numbers grow down from PAD )
\ Leaves the dictionary's next free address.
: HERE ( -- addr )  DP @ ;
\ Leaves the address of a scratch area, which moves with HERE.
: PAD ( -- addr )  HERE 68 + ;
\ Starts a pictured number.
: <# ( -- )  PAD HLD ! ;
\ Puts a character before the pictured number.
: HOLD ( char -- )  -1 HLD +!  HLD @ C! ;
\ Puts a minus before the pictured number, if n is negative.
: SIGN ( n -- )  0< IF '-' HOLD THEN ;
| : >DIGIT ( u -- char )  DUP 9 > IF 7 + THEN '0' + ;
( A division by a number that is known is far quicker in native code )
| : BASE/MOD ( ud -- rem ud' )  BASE @ 10 = IF 10 M/MOD ELSE BASE @ M/MOD THEN ;
\ Moves the lowest digit of ud into the pictured number.
: # ( ud -- ud' )  BASE/MOD ROT >DIGIT HOLD ;
\ Moves all the digits of ud into the pictured number, and at least one.
: #S ( ud -- 0 0 )  BEGIN # 2DUP OR 0= UNTIL ;
( Tasks share PAD, and printing gives up the turn. So once there are tasks, each has its own copy. )
| 0 CONSTANT TASKED?  ( START changes it: native code tests a constant only when it is compiled )
| 40 CONSTANT COPY-BYTES
| VARIABLE TASK-COPIES  COPY-BYTES 8 * 2 - ALLOT
| : OWN-COPY ( addr n -- addr' n )
  COPY-BYTES OVER U< IF EXIT THEN  >R TASK# COPY-BYTES * TASK-COPIES +  SWAP OVER R@ CMOVE R> ;
\ Ends a pictured number, and leaves its text.
: #> ( ud -- addr n )  2DROP HLD @ PAD OVER -  TASKED? IF OWN-COPY THEN ;

( Numbers )
| : .RIGHT ( addr n width -- )  OVER MAX OVER - SPACES TYPE ;
| : (D.) ( d -- addr n )  DUP >R DABS <# #S R> SIGN #> ;
\ Prints a double number at the right of a field.
: D.R ( d width -- )  >R (D.) R> .RIGHT ;
\ Prints a double number and a blank.
: D. ( d -- )  (D.) TYPE SPACE ;
\ Prints a number at the right of a field.
: .R ( n width -- )  >R S->D R> D.R ;
\ Prints a number and a blank.
: . ( n -- )  S->D D. ;  { after-number }
\ Prints an unsigned number and a blank.
: U. ( u -- )  0 D. ;
( BASE is put back before anything is printed, and so before another task can see it )
| : IN-BASE ( u base -- addr n )  BASE @ >R BASE !  0 <# #S #>  R> BASE ! ;
| : .IN-BASE ( u base -- )  IN-BASE TYPE SPACE ;
\ Prints the number at addr.
: ? ( addr -- )  @ . ;
