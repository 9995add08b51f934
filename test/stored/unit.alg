real procedure sum(k, n, term, weights, f, exit); value n; integer k, n; real term; array weights; real procedure f;
  label exit;
begin real s;
  for k := 1 step 1 until n do
  begin
    if weights[k] < 0 then go to exit;
    s := s + weights[k] * f(term)
  end;
  sum := s
end;
