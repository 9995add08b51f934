begin
  comment Reads thousands of pairs of an integer and a real;
  integer rows, i, large;
  real k, x;
  inreal(0, k); rows := k; large := 0;
  for i := 1 step 1 until 1000 * rows do
  begin
    inreal(0, k); inreal(0, x);
    if x > k then large := if large = 9999 then 0 else large + 1
  end;
  outinteger(1, large); write("\n")
end
