( Messages, whose texts are part of the system )

( Each is its number and a counted string )
| : MESSAGE, ( n -- )  C, STRING, ;
| VARIABLE MESSAGES  -2 ALLOT
 0 MESSAGE, not found"
 1 MESSAGE, empty stack"
 2 MESSAGE, dictionary full"
 3 MESSAGE, has incorrect address mode"
 4 MESSAGE, isn't unique"
 5 MESSAGE, too few parameters on stack"
 6 MESSAGE, disc range ?"
 7 MESSAGE, full stack"
 8 MESSAGE, disc error !"
17 MESSAGE, compilation only, use in definition"
18 MESSAGE, execution only"
19 MESSAGE, conditionals not paired"
20 MESSAGE, definition not finished"
21 MESSAGE, in protected dictionary"
22 MESSAGE, use only when loading"
23 MESSAGE, off current editing screen"
24 MESSAGE, declare vocabulary"
29 MESSAGE, off page branch error"
30 MESSAGE, divide by zero"
$FF C, 0 C,

| : WORDING ( n -- addr n' )
  >R MESSAGES BEGIN COUNT DUP R@ <> SWAP $FF <> AND WHILE COUNT + REPEAT  R> DROP COUNT ;
| : .DECIMAL ( n -- )  DUP 0< IF '-' EMIT THEN  ABS 10 IN-BASE TYPE ;
| : .UNWORDED ( n -- )  DUP 10 U< IF '0' EMIT THEN  .DECIMAL '?' EMIT ;
\ Prints the text of message n and a blank, or only its number if WARNING is 0.
: MESSAGE ( n -- )
  WARNING @ IF DUP WORDING DUP IF TYPE DROP ELSE 2DROP .UNWORDED THEN ELSE ."  MSG # " .DECIMAL THEN SPACE ;
( The machine has words of its own for the other numbers that have a text )
\ Stops with error n, or runs (ABORT) if WARNING is negative.
: ERROR ( n -- )
  ?DIVERT  OWN-MESSAGES? IF DUP MESSAGE CR THEN
  DUP 3 = OVER 5 = OR WARNING @ 0> AND IF WORDING (FAIL) THEN (ERROR) ;
1 WARNING !
