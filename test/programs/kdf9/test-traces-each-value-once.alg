!begin !integer i, j; !real x;
  test(10); i := j := 5; !for j := 1, 2 !do x := sqrt(4); test(8); i := 6
!end
|
