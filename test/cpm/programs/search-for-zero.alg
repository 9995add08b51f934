comment LLVM knows this loop for C's wcslen, which CP/M does not have;
begin
  integer array a[0:9];
  integer i, n;
  ininteger(0, n);
  for i := 0 step 1 until n - 1 do a[i] := n + i;
  i := 0;
  for i := i + 1 while a[i] != 0 do ;
  outinteger(1, i)
end
