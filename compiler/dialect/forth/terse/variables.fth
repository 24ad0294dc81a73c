( TERSE's variables lie in the user area, out of reach of write protection )

\ Holds the character that ends the text of the next WORD.
128 USER DELIM ( -- addr )
\ Holds true if the last WORD ran to the end of its line or block.
130 USER EMPTY ( -- addr )
\ Holds the last number's digits after its point, or all its digits if it had no point.
132 USER DGTS ( -- addr )
\ Holds true if the last number was a double one.
134 USER DPREC ( -- addr )
\ Holds the block that was being interpreted at the last abort, or 0 for the terminal.
136 USER E.B ( -- addr )
\ Holds the position in the input stream at the last abort.
138 USER E.O ( -- addr )
\ Is set to 1 when a visible character is printed, and to 0 by EXPECT.
140 USER TFLAG ( -- addr )
\ Holds the address at which the next variable or array will lie.
142 USER VPTR ( -- addr )
\ Holds the address of the newest block buffer: a link to the next, the block's number, its bytes.
144 USER BPTR ( -- addr )
| 146 USER LAST-CODE
\ Holds the position in the input stream.
ALIAS IOFF >IN
\ Another spelling of IOFF.
ALIAS JOFF >IN

BL DELIM !  6 FLD !  $E000 VPTR !
