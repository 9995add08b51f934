WILD|
!begin !comment The overflow ends the program long before the unchecked subscript would leave its array;
   !integer i, n, power; !integer !array a[0 : 50];
   n := 100000000; power := 1;
   !for i := 1 !step 1 !until n !do !begin power := power + power; a[i] := power !end;
   output(30, a[7])
!end
|
