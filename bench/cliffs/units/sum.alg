real procedure sum(k, lo, hi, term); value lo, hi; integer k, lo, hi; real term;
begin
  real s;
  s := 0;
  for k := lo step 1 until hi do s := s + term;
  sum := s
end;
