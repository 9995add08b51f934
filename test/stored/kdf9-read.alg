!begin !array a[1:2, 1:2];
  find(100, {ARRAYS01}); read binary(100, a, {first}); close(100);
  output(30, a[1, 1]); output(30, a[2, 1]); output(30, a[1, 2]); output(30, a[2, 2]);
  find(101, {NUMBERS1}); output(30, read(101)); output(30, read(101)); close(101)
!end
|
