begin comment A constant base gives what a variable one gives, up to the ends of the range and beyond them;
  integer n, wrong;
  procedure whole(p, i); value p, i; integer p, i; if p != i ^ n then wrong := wrong + 1;
  procedure broken(p, x); value p, x; real p, x; if p != x ^ n then wrong := wrong + 1;
  for n := 0 step 1 until 70 do
  begin whole((-1) ^ n, -1); whole(2 ^ n, 2); whole((-2) ^ n, -2); whole(8 ^ n, 8); whole(10 ^ n, 10); whole((-3) ^ n, -3) end;
  for n := -1030 step 1 until 1030 do
  begin
    broken((-1) ^ n, -1); broken(1 ^ n, 1); broken(2 ^ n, 2); broken((-4.0) ^ n, -4); broken(0.5 ^ n, 0.5);
    broken(10.0 ^ n, 10); broken((-7) ^ n, -7)
  end;
  outinteger(1, wrong)
end
