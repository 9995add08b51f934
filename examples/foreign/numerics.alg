comment A library for use-numerics.c:
    algolc build --shared --header numerics.alg -o libnumerics.so
    cc use-numerics.c -L. -lnumerics -Wl,-rpath,. -o use-numerics;

real procedure simpson(f, a, b, n); value a, b, n; real procedure f; real a, b; integer n;
begin
  real h, sum;
  integer i;
  h := (b - a) / (2 * n);
  sum := f(a) + f(b);
  for i := 1 step 1 until 2 * n - 1 do sum := sum + (if i % 2 * 2 = i then 2 else 4) * f(a + i * h);
  simpson := sum * h / 3
end;

procedure extremes(a, n, least, most); value n; real array a; integer n; real least, most;
begin
  integer i;
  least := most := a[1];
  for i := 2 step 1 until n do
    if a[i] < least then least := a[i] else if a[i] > most then most := a[i]
end;

real procedure trace(m, n); value n; real array m; integer n;
begin
  real sum;
  integer i;
  for i := 1 step 1 until n do sum := sum + m[i, i];
  trace := sum
end;
