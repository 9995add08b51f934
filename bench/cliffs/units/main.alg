begin
  comment Jensen's device, with the summation in another file;
  real procedure sum(k, lo, hi, term); value lo, hi; integer k, lo, hi; real term; code;
  integer n, rounds;
  ininteger(0, n); ininteger(0, rounds);
  begin
    array a[1:n, 1:n], x[1:n];
    integer r, i, j;
    real form;
    for i := 1 step 1 until n do
    begin
      x[i] := 1;
      for j := 1 step 1 until n do a[i, j] := (i + j) % 16
    end;
    form := 0;
    for r := 1 step 1 until rounds do
    begin
      x[1 + r - r % n * n] := r - r % 3 * 3;
      form := form + sum(i, 1, n, x[i] * sum(j, 1, n, a[i, j] * x[j]))
    end;
    outinteger(1, entier(form / rounds))
  end
end
