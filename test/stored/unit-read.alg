begin
  real procedure sum(k, n, term, weights, f, exit); value n; integer k, n; real term; array weights; real procedure f;
    label exit; code;
  real procedure twice(x); value x; real x; twice := 2 * x;
  integer i; array w[1:3];
  w[1] := 1; w[2] := 10; w[3] := -1;
  outreal(1, sum(i, 2, i + 0.5, w, twice, left));
  outreal(1, sum(i, 3, i, w, sqrt, left));
left: outinteger(1, i)
end
