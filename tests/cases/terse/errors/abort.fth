: MAIN 0 ABORT" not yet" ABORT ;
