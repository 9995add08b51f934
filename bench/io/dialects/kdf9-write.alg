TABLE|
!begin !comment Prints thousands of lines with an integer, a text and a real;
   !integer rows, row, i;
   open(20); rows := read(20); close(20);
   !for row := 1 !step 1 !until rows !do
      !for i := 1 !step 1 !until 1000 !do
      !begin write(30, format({-nddddd}), row - i); write text(30, {_GIVES});
         write(30, format({-ndddd.ddddc}), row + i / 7)
      !end
!end
|
