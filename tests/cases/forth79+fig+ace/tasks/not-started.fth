: MAIN  4 RUN ;
