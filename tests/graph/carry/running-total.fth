( Each pass loads the element that the one before has stored )
CREATE ROW 202 ALLOT
: F ( -- )  100 0 DO ROW I 2* + @ 3 * I +  ROW I 2* + 2+ ! LOOP ;
