( C? and S. print as the dialect's own words do )
DECIMAL
200 PAD C! PAD C? CR
