( The clock chip is the only source of tics )
: MAIN 2 0B RTC! 1 TIC ;
