comment C's qsort calls a nested procedure, which uses its surroundings:  algolc run sort.alg --integer=64
  The option makes integers as wide as size_t;
begin
  procedure qsort(a, count, size, compare); value count, size;
    real array a; integer count, size; integer procedure compare; code;

  procedure sort by distance(a, n, centre); value n, centre; real array a; integer n; real centre;
  begin
    comment qsort passes pointers, so these are called by name;
    integer procedure nearer(x, y); real x, y;
      nearer := sign(abs(x - centre) - abs(y - centre));
    qsort(a, n, 8, nearer)
  end;

  real array a[1:5];
  integer i;
  for i := 1 step 1 until 5 do a[i] := i * i;
  sort by distance(a, 5, 11);
  for i := 1 step 1 until 5 do outreal(1, a[i]);
  outstring(1, "\n")
end
