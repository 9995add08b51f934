begin
  comment A filter whose loop can be vectorised, and whose arrays stay in the cache. Input: length, rounds;
  integer n, rounds;
  ininteger(0, n); ininteger(0, rounds);
  begin
    array x, y[1:n];
    integer r, i;
    for i := 1 step 1 until n do x[i] := i / n;
    for r := 1 step 1 until rounds do
      for i := 1 step 1 until n do y[i] := (y[i] * 0.5 + x[i]) * x[i] + r;
    outinteger(1, entier(y[n % 2] * 100 + 0.5)); outstring(1, "\n")
  end
end
