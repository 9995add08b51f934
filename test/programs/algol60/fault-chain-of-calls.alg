begin
  array table[1:10];
  procedure fill(a, n); value n; array a; integer n;
  begin integer i; for i := 1 step 1 until n do a[i] := i end;
  procedure twice(n); value n; integer n; fill(table, 2 * n - 1);
  twice(5); outstring(1, "before");
  twice(length("eleven"))
end
