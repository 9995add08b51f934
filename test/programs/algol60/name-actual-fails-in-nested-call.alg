begin comment The inner call is made before the outer one, but the chain of calls has it inside its first use;
  integer array a[0:2];
  integer procedure f(m, n); integer m, n;
  begin if m = 0 then f := 1 + n + a[n]
    else if n = 0 then f := 0 + f(m - 1, 1)
    else f := 0 + f(m - 1,
      f(m, n - 1)) end;
  outinteger(1, f(1, a[0] + 3))
end
