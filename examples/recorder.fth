( dialect: moore )
( The data recorder from section 8 of C. H. Moore's 1974 paper, on the ports of an 1802. )
( forthc run examples/recorder.fth --port 1=1 --port 2=44 --trace-io --entry "3 TIMES" )
( forthc run examples/recorder.fth --port 2=7 --tic-ms 0 --blocks data.blk --entry MONITOR )

( The paper leaves these three to the machine. A number is two bytes, the high one first. )
CODE READ ( -- n )  1 INP, 7 PHI,  2 INP, 7 PLO,  PUSH JMP,
CODE SEND ( n -- )  9 SEX,  3 OUT, 4 OUT,  9 DEC, 9 DEC,  POP JMP,
: DELAY ( milliseconds -- )  9 + 10 / TIC ;

( From one device to the other )
: PASS ( -- )  READ SEND ;
: POSITIVE ( -- )  READ 0 MAX SEND ;
: MANY ( -- )  32 0 DO PASS LOOP ;
: TIMES ( n -- )  0 DO PASS LOOP ;

( From the device to the disk: 32 samples to a block, and a block every ten seconds )
100 INTEGER DATA
: STORE ( n cell -- )  DATA @ BLOCK + !  UPDATE ;
: SAMPLE ( cell -- )  READ SWAP STORE ;
: RECORD ( -- )  32 0 DO I SAMPLE LOOP ;
: MONITOR ( -- )  600 0 DO RECORD  1 DATA +!  10000 DELAY LOOP ;
