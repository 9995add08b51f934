comment There are more elements than the greatest 16-bit integer, in a static array and through a formal one;
begin
  Boolean array b[-20000:20000];
  integer i, n;
  integer procedure count(c, first, last); value first, last; Boolean array c; integer first, last;
  begin
    integer k, found;
    found := 0;
    for k := first step 1 until last do if c[k] then found := found + 1;
    count := found
  end;
  ininteger(0, n);
  b[19000] := true;
  for i := -20000 step 1 until 20000 do b[i] := false;
  outinteger(1, if b[19000] then 1 else 0);
  for i := -n step 7 until n do b[i] := true;
  outinteger(1, count(b, -n, n));
  outinteger(1, count(b, 12768, 20000));
  outinteger(1, count(b, 0, n + 1))
end
