( SEE, and the printer's words with nothing printed )
: SAMPLE A" text" 70000. 3 0 DO 1 I+ . LOOP ;
SEE SAMPLE
: MAIN .LIST .NLIST LOUT COUT = . E.B ? E.O ? CR ;
