( NUMBER refuses other text )
: MAIN PAD 4 BLANKS 63 PAD 1+ C! PAD NUMBER ;
