( Files. Each word leaves an ior, which is 0 or else an exception to THROW. )

1 CONSTANT R/O ( -- fam ) \ Asks for a file to be read.
2 CONSTANT W/O ( -- fam ) \ Asks for a file to be written.
3 CONSTANT R/W ( -- fam ) \ Asks for a file to be read and written.
\ Asks for a file to be taken as bytes, as every file is.
: BIN ( fam -- fam ) ;
1 CONSTANT STDIN ( -- file ) \ The standard input, which KEY and ACCEPT read too.
2 CONSTANT STDOUT ( -- file ) \ The standard output, which TYPE writes too.
3 CONSTANT STDERR ( -- file ) \ The standard error.
| : STANDARD? ( file -- flag )  1 4 WITHIN ;

\ Opens the file that a string names.
: OPEN-FILE ( addr n fam -- file ior )  3 AND (OPEN) (IOR) ;  { pairs }
\ Opens it as an empty file, whether or not it exists.
: CREATE-FILE ( addr n fam -- file ior )  4 OR (OPEN) (IOR) ;  { pairs }
\ Closes a file. The ior tells of any text that could not be written.
: CLOSE-FILE ( file -- ior )  DUP STANDARD? IF DROP 0 ELSE (CLOSE) (IOR) THEN ;
\ Deletes the file that a string names.
: DELETE-FILE ( addr n -- ior )  (FILE) (DELETE) (IOR) ;  { pairs }
\ Gives the file that the first string names the second for its name.
: RENAME-FILE ( addr1 n1 addr2 n2 -- ior )  2SWAP (FILE) (RENAME) (IOR) ;  { pairs }
\ Leaves 0 twice if the file that a string names exists.
: FILE-STATUS ( addr n -- 0 ior )  (FILE) 0 (IOR) ;  { pairs }

( The end of the standard input is an exception to KEY and ACCEPT )
| : ENDED? ( n -- flag )  DUP -39 <> IF THROW FALSE ELSE 0<> THEN ;
\ Reads at most n bytes to addr, and counts them.
: READ-FILE ( addr n file -- n' ior )
  DUP STDIN <> IF (READ) (IOR) EXIT THEN  DROP
  OVER + OVER BEGIN 2DUP <> IF ['] KEY CATCH ENDED? 0= ELSE FALSE THEN WHILE OVER C! 1+ REPEAT NIP SWAP - 0 ;
  { pairs }
\ Reads a line, or its next n characters, to addr. The flag is false at the end of the file.
: READ-LINE ( addr n file -- n' flag ior )
  DUP STDIN = IF DROP ['] ACCEPT CATCH ENDED? IF 2DROP 0 FALSE ELSE TRUE THEN 0 EXIT THEN
  (READ-LINE) DUP -1 = (IOR) OR IF DROP 0 FALSE ELSE TRUE THEN (IOR) ;  { pairs }
\ Writes a string to a file.
: WRITE-FILE ( addr n file -- ior )  DUP STDOUT = IF DROP TYPE 0 ELSE (WRITE) (IOR) THEN ;  { pairs }
| VARIABLE A-CHAR
\ Writes a character to a file.
: EMIT-FILE ( char file -- ior )  SWAP A-CHAR C!  A-CHAR 1 ROT WRITE-FILE ;
\ Writes a string and a line feed to a file.
: WRITE-LINE ( addr n file -- ior )  DUP >R WRITE-FILE ?DUP 0= IF 10 R@ EMIT-FILE THEN R> DROP ;  { pairs }
\ Returns once the disk has all that has been written to a file.
: FLUSH-FILE ( file -- ior )  DUP STANDARD? IF DROP 0 ELSE (FLUSH) (IOR) THEN ;

| : MEASURE ( file part -- ud ior )  2DUP (MEASURE) -ROT 1+ (MEASURE) (IOR) ;
\ Leaves the position in a file.
: FILE-POSITION ( file -- ud ior )  0 MEASURE ;
\ Leaves the size of a file.
: FILE-SIZE ( file -- ud ior )  2 MEASURE ;
\ Goes to a position in a file.
: REPOSITION-FILE ( ud file -- ior )  (SEEK) (IOR) ;
\ Gives a file this size.
: RESIZE-FILE ( ud file -- ior )  (RESIZE) (IOR) ;
\ Interprets the rest of a file, and closes it.
: INCLUDE-FILE ( file -- )  (INCLUDE-FILE) READ-LINES ;
\ Reads the whole of the file that a string names into the heap. A failure is thrown.
: SLURP-FILE ( addr n -- addr' n' )
  R/O OPEN-FILE THROW >R  R@ FILE-SIZE THROW 0<> OR DUP ALLOCATE THROW
  TUCK SWAP R@ READ-FILE THROW  R> CLOSE-FILE THROW ;  { pairs }
