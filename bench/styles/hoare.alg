HOARE|
!begin !comment Sorts by partitioning. No procedure has a value part;
   !integer n, rounds, r, i, seed, check;
   !procedure exchange(x, y); !integer x, y;
   !begin !integer t; t := x; x := y; y := t !end;
   !procedure sort(a, low, high); !integer !array a; !integer low, high;
   !if low < high !then
   !begin !integer i, j, pivot;
      pivot := a[high]; i := low;
      !for j := low !step 1 !until high - 1 !do
         !if a[j] < pivot !then !begin exchange(a[i], a[j]); i := i + 1 !end;
      exchange(a[i], a[high]);
      sort(a, low, i - 1); sort(a, i + 1, high)
   !end;
   open(20); open(30); n := read(20); rounds := read(20); seed := read(20);
   check := 0;
   !begin !integer !array keys[1 : n];
      !for r := 1 !step 1 !until rounds !do
      !begin
         !for i := 1 !step 1 !until n !do
         !begin seed := seed * 3125 + 7;
            keys[i] := seed := seed - seed !div 1048573 * 1048573
         !end;
         sort(keys, 1, n);
         check := check + keys[n !div 2]
      !end
   !end;
   write(30, format({-ndddddddddddc}), check); close(20); close(30)
!end
|
