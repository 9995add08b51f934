!begin !comment The trace shows entier however it is computed, and overflow in a power is an error of its own;
  !integer i, k;
  !for i := -1, 38 !do output(30, 2 ^ i);
  i := -7; test(10); k := entier(i / 2); test(8);
  !for i := -741455, 741455, 741456 !do output(30, i ^ 2)
!end|
