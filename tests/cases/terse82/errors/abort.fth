: MAIN A" no coin" ABORT ; MAIN
