READER|
!begin !comment Reads thousands of pairs of an integer and a real;
   !integer rows, row, i, k, large;
   open(20); rows := read(20); large := 0;
   !for row := 1 !step 1 !until rows !do
      !for i := 1 !step 1 !until 1000 !do
      !begin k := read(20);
         !if read(20) > k !then large := !if large = 9999 !then 0 !else large + 1
      !end;
   write(30, format({nddddc}), large); close(20)
!end
|
