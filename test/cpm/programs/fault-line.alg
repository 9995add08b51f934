begin
  integer array a[1:5];
  procedure set(i); value i; integer i;
    a[i] := i;
  integer i;
  for i := 1 step 1 until 9 do begin set(i); outinteger(1, a[i]) end
end
