begin comment Arithmetic on unspecified formals is real, even if their actuals are integers;
   integer greatest, s, i;
   integer array v[1 : 3]; real array r[1 : 3];
   procedure add(total, u, n, factor);
      for i := 1 step 1 until n do total := total + u[i] * factor;
   procedure subtract(total, a, b); total := total - a * b;
   procedure show(a, b);
   begin outreal(1, a + b); outinteger(1, entier((a + b) / 2)); outinteger(1, a + b - b);
      outinteger(1, sign(1 / ((a - a) * (0 - b))))
   end;
   ininteger(0, greatest);
   show(greatest, greatest);

   comment Each product is too big for an integer, but no total is;
   v[1] := r[1] := 2; v[2] := r[2] := -2; v[3] := 1; r[3] := 0.5;
   s := -greatest; add(s, v, 3, greatest); outinteger(1, s);
   s := -greatest; add(s, r, 3, greatest); outinteger(1, s);
   s := greatest; subtract(s, 2, greatest); outinteger(1, s);
   s := -1; subtract(s, -2, greatest % 2 + 1); outinteger(1, s);

   s := 0; add(s, v, 3, greatest)
end
