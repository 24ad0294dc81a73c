( The sieve of Eratosthenes, in FORTH-79 )
(   forthc build examples/primes.fth --entry MAIN && ./primes )
10000 CONSTANT SIZE
CREATE STRUCK SIZE ALLOT

: PRIME? ( n -- flag )  STRUCK + C@ 0= ;
: STRIKE ( n -- )  SIZE OVER DUP * DO 1 STRUCK I + C! DUP +LOOP DROP ;
: SIEVE ( -- )  STRUCK SIZE 0 FILL  100 2 DO I PRIME? IF I STRIKE THEN LOOP ;

: TALLY ( -- n )  0 SIZE 2 DO I PRIME? + LOOP ;
: .PRIMES ( limit -- )  2 DO I PRIME? IF I . THEN LOOP CR ;
: MAIN ( -- )  SIEVE  50 .PRIMES  TALLY . ." primes below " SIZE . CR ;
