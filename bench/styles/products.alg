begin comment Multiplies matrices of integers, and of reals, by one procedure without specifications;
   integer n, rounds, r, i, j, whole; real part;
   procedure multiply(a, b, c, n, trace);
   begin integer i, j, k;
      for i := 1 step 1 until n do
      begin
         for j := 1 step 1 until n do c[i, j] := 0;
         for k := 1 step 1 until n do
            for j := 1 step 1 until n do c[i, j] := c[i, j] + a[i, k] * b[k, j]
      end;
      for i := 1 step 1 until n do trace := trace + c[i, i]
   end;
   ininteger(0, n); ininteger(0, rounds);
   begin integer array p, q[1 : n, 1 : n]; real array x, y[1 : n, 1 : n];
      whole := 0; part := 0;
      for r := 1 step 1 until rounds do
      begin
         for i := 1 step 1 until n do for j := 1 step 1 until n do
         begin p[i, j] := (i + j + r) % 64 - 2; x[i, j] := (i - j + r) / 8 end;
         multiply(p, p, q, n, whole); multiply(x, x, y, n, part);
         whole := whole % 2
      end;
      outinteger(1, whole); outinteger(1, entier(part / rounds / 1000))
   end
end
