( A backspace in piped input rubs out, and leaves room for more )
: LINE ( n -- )  PAD 8 ERASE  PAD SWAP EXPECT  PAD 8 TYPE 7C EMIT ;
: MAIN 3 LINE 8 LINE 8 LINE 8 LINE CR ;
