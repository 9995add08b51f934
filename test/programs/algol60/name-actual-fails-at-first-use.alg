begin comment An actual that would fail does so only when it is used, within the calls that lead to that use;
  integer array a[1:3]; integer i;
  integer procedure walk(k, next, uses); integer k, next; Boolean uses;
    if k < 3 then walk := 1 + walk(k + 1,
      a[k + 2], uses)
    else begin outinteger(1, k);
      walk := if uses then next else 0 end;
  integer procedure ackermann(m, n); integer m, n;
    ackermann := if m = 0 then n + 1
      else if n = 0 then ackermann(m - 1, 1)
      else ackermann(m - 1, ackermann(m, n - 1));
  i := 1;
  outinteger(1, ackermann(2, a[i] + 2));
  outinteger(1, walk(i, a[i + 1], false));
  outinteger(1, walk(i, a[i + 1], a[i] = 0))
end
