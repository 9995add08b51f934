begin
  integer i, f; integer array far[10000000000:10000000002];
  f := 1; for i := 2 step 1 until 20 do f := f * i;
  outinteger(1, f); outinteger(1, maxint);
  for i := 10000000000 step 1 until 10000000002 do far[i] := i - 9999999999;
  outinteger(1, far[10000000002])
end
