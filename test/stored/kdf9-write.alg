!begin !array a[1:2, 1:2];
  a[1, 1] := 1.5; a[2, 1] := -2; a[1, 2] := 1~20; a[2, 2] := 0.1;
  find(100, {ARRAYS01}); interchange(100); write binary(100, a, {first}); close(100);
  find(101, {NUMBERS1}); interchange(101); output(101, 12.25); output(101, -7); close(101)
!end
|
