LONG|
!begin !comment Only the overflow keeps this loop from running for hours;
   !integer i; !real x;
   x := 1;
   !for i := 1 !step 1 !until 500000000000 !do x := x * 3 + 1;
   output(30, x)
!end
|
