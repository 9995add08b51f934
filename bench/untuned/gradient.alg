begin comment Relaxes a band system with vector procedures that have no specifications;
   integer n, rounds, r, i; real total;
   real procedure sum(k, first, last, term);
   begin real s; s := 0;
      for k := first step 1 until last do s := s + term;
      sum := s
   end;
   procedure residual(x, b, d, n);
   begin integer i;
      for i := 1 step 1 until n do d[i] := b[i] - (4 * x[i] - x[i - 1] - x[i + 1])
   end;
   procedure add(x, factor, y, n);
   begin integer i; for i := 1 step 1 until n do x[i] := x[i] + factor * y[i] end;
   ininteger(0, n); ininteger(0, rounds);
   begin array x[0 : n + 1], b, d[1 : n];
      for i := 0 step 1 until n + 1 do x[i] := 0;
      total := 0;
      for r := 1 step 1 until rounds do
      begin
         for i := 1 step 1 until n do b[i] := i + r;
         residual(x, b, d, n); add(x, 0.25, d, n);
         residual(x, b, d, n); add(x, 1 / 5, d, n);
         total := total + sum(i, 1, n % 8, d[i] * d[i])
      end;
      outinteger(1, entier(total / 100))
   end
end
