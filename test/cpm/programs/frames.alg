comment Values that must survive recursion, though frames lie at fixed addresses: many of them, mutual recursion,
  recursion through a formal procedure, variables passed by name, arrays on the stack, and loops that permute variables;
begin
  integer procedure many(n, a, b, c, d, e); value n, a, b, c, d, e; integer n, a, b, c, d, e;
    many := if n = 0 then a - b + c - d + e
      else many(n - 1, b, c, d, e, a + n) - a * many(n - 1, e, d, c, b, a) + b + 2 * c + 3 * d + 4 * e;
  integer procedure even(n); value n; integer n; even := if n = 0 then 1 else n + odd(n - 1) - n % 2;
  integer procedure odd(n); value n; integer n; odd := if n = 0 then 0 else even(n - 1) + twice(n);
  integer procedure twice(n); value n; integer n; twice := n + n;
  integer procedure apply(f, n); value n; integer procedure f; integer n; apply := n + f(f, n) + n;
  integer procedure again(f, n); value n; integer procedure f; integer n;
    again := if n = 0 then 0 else apply(f, n - 1) - 3 * n;
  procedure chain(x, n); value n; integer x, n;
  begin
    integer mine;
    integer array a[0:n];
    mine := a[n] := n;
    if n > 0 then chain(mine, n - 1);
    x := x + mine + a[n]
  end;
  integer p, q, r, s, t, u, i;
  outinteger(1, many(5, 1, 2, 3, 4, 5));
  outinteger(1, even(21));
  outinteger(1, apply(again, 9));
  p := 0; chain(p, 12); outinteger(1, p);
  p := 1; q := 2; r := 3; s := 4; t := 5; u := 6;
  for i := 1 step 1 until even(6) do
  begin
    integer first;
    first := p; p := q; q := r; r := s; s := t; t := u; u := first;
    if i % 4 * 4 = i then begin first := p; p := s; s := first end
  end;
  outinteger(1, p); outinteger(1, q); outinteger(1, r); outinteger(1, s); outinteger(1, t); outinteger(1, u);
  outstring(1, "\n")
end
