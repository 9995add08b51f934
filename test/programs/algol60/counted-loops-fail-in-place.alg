begin comment Loops that count leave their variable, and fail, as they are written;
  integer i, n, k;
  integer array a[1 : 5];
  n := 5; i := 1;
first: a[i] := i; if i < n then begin i := i + 1; go to first end;
  outinteger(1, i);
  for i := 9, i + 1 while i <= n do k := k + 1;
  outinteger(1, i); outinteger(1, k);
  i := 0;
  for i := i + 2 while i < a[5] & k > 0 do k := k + a[i];
  outinteger(1, i); outinteger(1, k);
  n := 2147483647; i := n - 1;
second: k := k + 1; i := i + 1; if i <= n & k < 10 then go to second;
  outinteger(1, i);
  n := 5;
  for i := 1 step 1 until 2, 4, i + 1 while i <= n + 1 do outinteger(1, a[i])
end
