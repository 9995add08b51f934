begin comment Each call finds the values of another on the stack, and must see zeros where it has set nothing;
  integer one, r;
  array kept[1:40, 1:40];

  procedure litter;
  begin integer i; array junk[1:4000];
    for i := 1 step 1 until 4000 do junk[i] := 1000000;
    kept[2, 2] := junk[one] / 1000000
  end;

  real procedure trace(a, n); value n; array a; integer n;
    trace := if n = 0 then 0 else a[n, n] + trace(a, n - 1);

  real procedure spoil(a, n); value a, n; array a; integer n;
  begin a[n, n] := a[n, n] + 100; spoil := trace(a, n + 9) end;

  procedure square(n); value n; integer n;
  begin integer i, j; array a[1:40, 1:40];
    for i := 1 step 1 until n do for j := i step 1 until n do a[i, j] := 1;
    outreal(1, spoil(a, n)); outreal(1, trace(a, n + 3)); outreal(1, trace(kept, n)); outreal(1, a[40, 1])
  end;

  procedure middle(low, n); value low, n; integer low, n;
  begin integer i, s; integer array t[-1000:1000];
    for i := low step 1 until low + n do t[i] := 2;
    s := 0;
    for i := low - 2 * n step 1 until low + 2 * n do s := s + t[i];
    outinteger(1, s + t[-low])
  end;

  procedure shifted(n); value n; integer n;
  begin integer i, s; integer array shift[1:500], t[1:500];
    comment A guard fetches shift[n * 10] before the loop does;
    s := 0; t[n] := 7;
    for i := 1 step 1 until n do s := s + t[i + shift[n * 10]];
    outinteger(1, s)
  end;

  one := entier(sin(1.5) + 0.5);
  for r := one step 9 until 30 do
  begin
    litter; square(r); litter; middle(r * 20 - 300, r); litter; shifted(r);
    outstring(1, "\n")
  end;
  litter; middle(990, 6)
end
