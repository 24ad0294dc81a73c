( The mnemonics. Registers are named before one, and so are not in its stack comment. )

( Moves )
\ Copies the first register to the second.
: MOV, ( -- )  SINGLE 8 * SINGLE + $40 +  DUP $76 <> ?SUITS BYTE, ;
\ Loads a register with the byte.
: MVI, ( byte -- )  SINGLE 8 * 6 + BYTE, BYTE, ;
\ Loads a pair with n.
: LXI, ( n -- )  10 PAIR 1+ BYTE, CELL, ;
\ Loads the second register from d bytes past the first, which is X or Y.
: LDX, ( d -- )  NOT-M 8 * $46 + AT, ;
\ Stores the first register d bytes past the second, which is X or Y.
: STX, ( d -- )  TAKE NOT-M SWAP GIVE $70 + AT, ;
\ Stores the byte d bytes past X or Y.
: MVIX, ( byte d -- )  $36 AT, BYTE, ;
\ Loads X or Y with n.
: LXIX, ( n -- )  PREFIX BYTE, $21 BYTE, CELL, ;
$0A THROUGH LDAX, ( -- ) \ Loads A from where B or D points.
$02 THROUGH STAX, ( -- ) \ Stores A where B or D points.
$3A WITH-CELL LDA, ( addr -- ) \ Loads A from addr.
$32 WITH-CELL STA, ( addr -- ) \ Stores A at addr.
$2A WITH-CELL LHLD, ( addr -- ) \ Loads HL from addr.
$22 WITH-CELL SHLD, ( addr -- ) \ Stores HL at addr.
$ED4B WITH-CELL LBCD, ( addr -- ) \ Loads BC from addr.
$ED43 WITH-CELL SBCD, ( addr -- ) \ Stores BC at addr.
$ED5B WITH-CELL LDED, ( addr -- ) \ Loads DE from addr.
$ED53 WITH-CELL SDED, ( addr -- ) \ Stores DE at addr.
$ED7B WITH-CELL LSPD, ( addr -- ) \ Loads SP from addr.
$ED73 WITH-CELL SSPD, ( addr -- ) \ Stores SP at addr.
$DD2A WITH-CELL LIXD, ( addr -- ) \ Loads IX from addr.
$DD22 WITH-CELL SIXD, ( addr -- ) \ Stores IX at addr.
$FD2A WITH-CELL LIYD, ( addr -- ) \ Loads IY from addr.
$FD22 WITH-CELL SIYD, ( addr -- ) \ Stores IY at addr.
$ED57 PLAIN LDAI, ( -- ) \ Copies I to A.
$ED5F PLAIN LDAR, ( -- ) \ Copies R to A.
$ED47 PLAIN STAI, ( -- ) \ Copies A to I.
$ED4F PLAIN STAR, ( -- ) \ Copies A to R.
$EB PLAIN XCHG, ( -- ) \ Exchanges DE and HL.
$D9 PLAIN EXX, ( -- ) \ Exchanges BC, DE and HL with the other set.
$08 PLAIN EXAF, ( -- ) \ Exchanges A and the flags with the other set.

( The stack )
$C5 STACKING PUSH, ( -- ) \ Pushes B, D, H or PSW.
$C1 STACKING POP, ( -- ) \ Pops B, D, H or PSW.
$E5 ON-INDEX PUSHX, ( -- ) \ Pushes X or Y.
$E1 ON-INDEX POPX, ( -- ) \ Pops X or Y.
$E3 PLAIN XTHL, ( -- ) \ Exchanges HL with the top of the stack.
$DDE3 PLAIN XTIX, ( -- ) \ Exchanges IX with the top of the stack.
$FDE3 PLAIN XTIY, ( -- ) \ Exchanges IY with the top of the stack.
$F9 PLAIN SPHL, ( -- ) \ Copies HL to SP.
$DDF9 PLAIN SPIX, ( -- ) \ Copies IX to SP.
$FDF9 PLAIN SPIY, ( -- ) \ Copies IY to SP.

( Sums and logic )
$80 FROM ADD, ( -- ) \ Adds a register to A.
$88 FROM ADC, ( -- ) \ Adds a register and the carry to A.
$90 FROM SUB, ( -- ) \ Subtracts a register from A.
$98 FROM SBB, ( -- ) \ Subtracts a register and the carry from A.
$A0 FROM ANA, ( -- ) \ Ands a register into A.
$A8 FROM XRA, ( -- ) \ Exclusive-ors a register into A.
$B0 FROM ORA, ( -- ) \ Ors a register into A.
$B8 FROM CMP, ( -- ) \ Compares A with a register.
$C6 WITH-BYTE ADI, ( byte -- ) \ Adds the byte to A.
$CE WITH-BYTE ACI, ( byte -- ) \ Adds the byte and the carry to A.
$D6 WITH-BYTE SUI, ( byte -- ) \ Subtracts the byte from A.
$DE WITH-BYTE SCI, ( byte -- ) \ Subtracts the byte and the carry from A.
$E6 WITH-BYTE ANI, ( byte -- ) \ Ands the byte into A.
$EE WITH-BYTE XRI, ( byte -- ) \ Exclusive-ors the byte into A.
$F6 WITH-BYTE ORI, ( byte -- ) \ Ors the byte into A.
$FE WITH-BYTE CPI, ( byte -- ) \ Compares A with the byte.
$86 INDEXED ADDX, ( d -- ) \ Adds the byte d past X or Y to A.
$8E INDEXED ADCX, ( d -- ) \ Adds the byte d past X or Y and the carry to A.
$96 INDEXED SUBX, ( d -- ) \ Subtracts the byte d past X or Y from A.
$9E INDEXED SBBX, ( d -- ) \ Subtracts the byte d past X or Y and the carry from A.
$A6 INDEXED ANAX, ( d -- ) \ Ands the byte d past X or Y into A.
$AE INDEXED XRAX, ( d -- ) \ Exclusive-ors the byte d past X or Y into A.
$B6 INDEXED ORAX, ( d -- ) \ Ors the byte d past X or Y into A.
$BE INDEXED CMPX, ( d -- ) \ Compares A with the byte d past X or Y.
$34 INDEXED INRX, ( d -- ) \ Adds one to the byte d past X or Y.
$35 INDEXED DCRX, ( d -- ) \ Subtracts one from the byte d past X or Y.
$04 INTO INR, ( -- ) \ Adds one to a register.
$05 INTO DCR, ( -- ) \ Subtracts one from a register.
$03 ON-PAIR INX, ( -- ) \ Adds one to a pair.
$0B ON-PAIR DCX, ( -- ) \ Subtracts one from a pair.
$09 ON-PAIR DAD, ( -- ) \ Adds a pair to HL.
$ED4A ON-PAIR DADC, ( -- ) \ Adds a pair and the carry to HL.
$ED42 ON-PAIR DSBC, ( -- ) \ Subtracts a pair and the carry from HL.
$23 ON-INDEX INXX, ( -- ) \ Adds one to X or Y.
$2B ON-INDEX DCXX, ( -- ) \ Subtracts one from X or Y.
$08 TO-INDEX DADX, ( -- ) \ Adds B, D, SP or X to IX.
$09 TO-INDEX DADY, ( -- ) \ Adds B, D, SP or Y to IY.
$27 PLAIN DAA, ( -- ) \ Adjusts A after a decimal sum.
$2F PLAIN CMA, ( -- ) \ Flips the bits of A.
$ED44 PLAIN NEG, ( -- ) \ Changes the sign of A.
$37 PLAIN STC, ( -- ) \ Sets the carry.
$3F PLAIN CMC, ( -- ) \ Flips the carry.

( Shifts and bits )
$07 PLAIN RLC, ( -- ) \ Rotates A left.
$0F PLAIN RRC, ( -- ) \ Rotates A right.
$17 PLAIN RAL, ( -- ) \ Rotates A left, through the carry.
$1F PLAIN RAR, ( -- ) \ Rotates A right, through the carry.
$ED6F PLAIN RLD, ( -- ) \ Rotates three digits of A and M left.
$ED67 PLAIN RRD, ( -- ) \ Rotates three digits of A and M right.
$CB00 FROM RLCR, ( -- ) \ Rotates a register left.
$CB08 FROM RRCR, ( -- ) \ Rotates a register right.
$CB10 FROM RALR, ( -- ) \ Rotates a register left, through the carry.
$CB18 FROM RARR, ( -- ) \ Rotates a register right, through the carry.
$CB20 FROM SLAR, ( -- ) \ Shifts a register left.
$CB28 FROM SRAR, ( -- ) \ Shifts a register right, keeping its sign.
$CB38 FROM SRLR, ( -- ) \ Shifts a register right.
$06 SHIFT-AT RLCX, ( d -- ) \ Rotates the byte d past X or Y left.
$0E SHIFT-AT RRCX, ( d -- ) \ Rotates the byte d past X or Y right.
$16 SHIFT-AT RALX, ( d -- ) \ Rotates the byte d past X or Y left, through the carry.
$1E SHIFT-AT RARX, ( d -- ) \ Rotates the byte d past X or Y right, through the carry.
$26 SHIFT-AT SLAX, ( d -- ) \ Shifts the byte d past X or Y left.
$2E SHIFT-AT SRAX, ( d -- ) \ Shifts the byte d past X or Y right, keeping its sign.
$3E SHIFT-AT SRLX, ( d -- ) \ Shifts the byte d past X or Y right.
$CB40 ON-BIT BIT, ( bit -- ) \ Tests a bit of a register.
$CB80 ON-BIT RES, ( bit -- ) \ Clears a bit of a register.
$CBC0 ON-BIT SET, ( bit -- ) \ Sets a bit of a register.
$46 BIT-AT BITX, ( bit d -- ) \ Tests a bit of the byte d past X or Y.
$86 BIT-AT RESX, ( bit d -- ) \ Clears a bit of the byte d past X or Y.
$C6 BIT-AT SETX, ( bit d -- ) \ Sets a bit of the byte d past X or Y.

( Jumps, calls and returns )
$C3 WITH-CELL JMP, ( addr -- ) \ Jumps.
$C2 WITH-CELL JNZ, ( addr -- ) \ Jumps unless zero.
$CA WITH-CELL JZ, ( addr -- ) \ Jumps if zero.
$D2 WITH-CELL JNC, ( addr -- ) \ Jumps unless there is a carry.
$DA WITH-CELL JC, ( addr -- ) \ Jumps if there is a carry.
$E2 WITH-CELL JPO, ( addr -- ) \ Jumps if the parity is odd.
$EA WITH-CELL JPE, ( addr -- ) \ Jumps if the parity is even.
$F2 WITH-CELL JP, ( addr -- ) \ Jumps if plus.
$FA WITH-CELL JM, ( addr -- ) \ Jumps if minus.
$CD WITH-CELL CALL, ( addr -- ) \ Calls.
$C4 WITH-CELL CNZ, ( addr -- ) \ Calls unless zero.
$CC WITH-CELL CZ, ( addr -- ) \ Calls if zero.
$D4 WITH-CELL CNC, ( addr -- ) \ Calls unless there is a carry.
$DC WITH-CELL CC, ( addr -- ) \ Calls if there is a carry.
$E4 WITH-CELL CPO, ( addr -- ) \ Calls if the parity is odd.
$EC WITH-CELL CPE, ( addr -- ) \ Calls if the parity is even.
$F4 WITH-CELL CP, ( addr -- ) \ Calls if plus.
$FC WITH-CELL CM, ( addr -- ) \ Calls if minus.
$C9 PLAIN RET, ( -- ) \ Returns.
$C0 PLAIN RNZ, ( -- ) \ Returns unless zero.
$C8 PLAIN RZ, ( -- ) \ Returns if zero.
$D0 PLAIN RNC, ( -- ) \ Returns unless there is a carry.
$D8 PLAIN RC, ( -- ) \ Returns if there is a carry.
$E0 PLAIN RPO, ( -- ) \ Returns if the parity is odd.
$E8 PLAIN RPE, ( -- ) \ Returns if the parity is even.
$F0 PLAIN RP, ( -- ) \ Returns if plus.
$F8 PLAIN RM, ( -- ) \ Returns if minus.
$E9 PLAIN PCHL, ( -- ) \ Jumps to where HL points.
$DDE9 PLAIN PCIX, ( -- ) \ Jumps to where IX points.
$FDE9 PLAIN PCIY, ( -- ) \ Jumps to where IY points.
$18 WITH-OFFSET JMPR, ( addr -- ) \ Jumps nearby.
$20 WITH-OFFSET JRNZ, ( addr -- ) \ Jumps nearby unless zero.
$28 WITH-OFFSET JRZ, ( addr -- ) \ Jumps nearby if zero.
$30 WITH-OFFSET JRNC, ( addr -- ) \ Jumps nearby unless there is a carry.
$38 WITH-OFFSET JRC, ( addr -- ) \ Jumps nearby if there is a carry.
$10 WITH-OFFSET DJNZ, ( addr -- ) \ Subtracts one from B, and jumps nearby unless that leaves zero.
\ Calls the address 8k.
: RST, ( k -- )  EIGHTS $C7 + BYTE, ;

( Ports, and runs of bytes )
$DB WITH-BYTE IN, ( port -- ) \ Reads A from a port.
$D3 WITH-BYTE OUT, ( port -- ) \ Sends A to a port.
$ED40 AT-PORT INP, ( -- ) \ Reads a register from the port in BC.
$ED41 AT-PORT OUTP, ( -- ) \ Sends a register to the port in BC.
$EDA0 PLAIN LDI, ( -- ) \ Copies M to where DE points, steps up and counts.
$EDA8 PLAIN LDD, ( -- ) \ Copies M to where DE points, steps down and counts.
$EDB0 PLAIN LDIR, ( -- ) \ Copies M to where DE points, steps up, and repeats until BC is zero.
$EDB8 PLAIN LDDR, ( -- ) \ Copies M to where DE points, steps down, and repeats until BC is zero.
$EDA1 PLAIN CCI, ( -- ) \ Compares A with M, steps up and counts.
$EDA9 PLAIN CCD, ( -- ) \ Compares A with M, steps down and counts.
$EDB1 PLAIN CCIR, ( -- ) \ Compares A with M, steps up, and repeats until they match or BC is zero.
$EDB9 PLAIN CCDR, ( -- ) \ Compares A with M, steps down, and repeats until they match or BC is zero.
$EDA2 PLAIN INI, ( -- ) \ Reads M from the port in BC, steps up and counts.
$EDAA PLAIN IND, ( -- ) \ Reads M from the port in BC, steps down and counts.
$EDB2 PLAIN INIR, ( -- ) \ Reads M from the port in BC, steps up, and repeats until B is zero.
$EDBA PLAIN INDR, ( -- ) \ Reads M from the port in BC, steps down, and repeats until B is zero.
$EDA3 PLAIN OUTI, ( -- ) \ Sends M to the port in BC, steps up and counts.
$EDAB PLAIN OUTD, ( -- ) \ Sends M to the port in BC, steps down and counts.
$EDB3 PLAIN OUTIR, ( -- ) \ Sends M to the port in BC, steps up, and repeats until B is zero.
$EDBB PLAIN OUTDR, ( -- ) \ Sends M to the port in BC, steps down, and repeats until B is zero.

( Control )
$00 PLAIN NOP, ( -- ) \ Does nothing.
$76 PLAIN HLT, ( -- ) \ Waits for an interrupt.
$FB PLAIN EI, ( -- ) \ Enables interrupts.
$F3 PLAIN DI, ( -- ) \ Disables interrupts.
$ED46 PLAIN IM0, ( -- ) \ Selects interrupt mode 0.
$ED56 PLAIN IM1, ( -- ) \ Selects interrupt mode 1.
$ED5E PLAIN IM2, ( -- ) \ Selects interrupt mode 2.
$ED4D PLAIN RETI, ( -- ) \ Returns from an interrupt.
$ED45 PLAIN RETN, ( -- ) \ Returns from a non-maskable interrupt.
