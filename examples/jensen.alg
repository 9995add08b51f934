begin
  comment Jensen's device. The term is called by name, so it is evaluated anew for each value of k,
    and one procedure can sum anything. algolc turns each use into a plain loop;

  real procedure sum(k, from, to, term);
    value from, to; integer k, from, to; real term;
  begin
    real s;
    s := 0;
    for k := from step 1 until to do s := s + term;
    sum := s
  end sum;

  array hilbert[1:10, 1:10];
  integer i, j;

  outstring(1, "the sum of 1 / i ^ 2:          ");
  outreal(1, sum(i, 1, 1000000, 1 / i ^ 2));

  for i := 1 step 1 until 10 do
    for j := 1 step 1 until 10 do hilbert[i, j] := 1 / (i + j - 1);
  outstring(1, "\nthe trace of Hilbert's matrix: ");
  outreal(1, sum(i, 1, 10, hilbert[i, i]));
  outstring(1, "\nits Frobenius norm:            ");
  outreal(1, sqrt(sum(i, 1, 10, sum(j, 1, 10, hilbert[i, j] ^ 2))));
  outstring(1, "\n")
end
