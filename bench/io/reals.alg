begin
  comment Writes reals to a file and reads them back. Input: how many;
  integer n, i;
  real x, total;
  ininteger(0, n);
  for i := 1 step 1 until n do outreal(2, (n % 3 - i) / 7919);
  total := 0;
  for i := 1 step 1 until n do begin inreal(2, x); total := total + x end;
  outreal(1, total); outstring(1, "\n")
end
