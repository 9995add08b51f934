begin
  comment Knuth's test of 1964 for telling grown-up compilers from the rest:
    recursion, call by name and access to outer activations, all at once;

  integer procedure a(k, x1, x2, x3, x4, x5);
    value k; integer k, x1, x2, x3, x4, x5;
  begin
    integer procedure b;
    begin
      k := k - 1;
      b := a := a(k, b, x1, x2, x3, x4)
    end b;

    if k <= 0 then a := x4 + x5 else b
  end a;

  integer k;
  for k := 0 step 1 until 20 do
  begin
    outstring(1, "k = "); outinteger(1, k);
    outstring(1, "gives "); outinteger(1, a(k, 1, -1, -1, 1, 0));
    outstring(1, "\n")
  end
end
