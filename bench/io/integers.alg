begin
  comment Writes integers to a file and reads them back. Input: how many;
  integer n, i, k, check;
  ininteger(0, n);
  for i := 1 step 1 until n do outinteger(2, (i - n % 2) * 701);
  check := 0;
  for i := 1 step 1 until n do begin ininteger(2, k); check := k % 1000 - check end;
  outinteger(1, check); outstring(1, "\n")
end
