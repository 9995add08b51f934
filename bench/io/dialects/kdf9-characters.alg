COPY|
!begin !comment Copies text, a basic symbol at a time;
   !integer n, i;
   open(20); open(10); n := read(20); in basic symbol(20); in basic symbol(20);
   !for i := 1 !step 1 !until n !do out basic symbol(10, in basic symbol(20));
   close(20); close(10)
!end
|
