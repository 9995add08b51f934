begin
  comment Romberg's integration, in the symbols of the reference language. It takes the integrand
    as a procedure, and leaves by a label if the table does not settle;

  real procedure romberg(f, a, b, tolerance, unsettled);
    value a, b, tolerance; real procedure f; real a, b, tolerance; label unsettled;
  begin
    array t[0:20];
    integer level, panels, k;
    real h, s, before;
    h := b − a; panels := 1;
    t[0] := h × (f(a) + f(b)) / 2;
    for level := 1 step 1 until 20 do
    begin
      s := 0;
      for k := 1 step 1 until panels do s := s + f(a + (k − 0.5) × h);
      t[level] := (t[level − 1] + h × s) / 2;
      before := t[0];
      for k := level − 1 step −1 until 0 do
        t[k] := t[k + 1] + (t[k + 1] − t[k]) / (4.0 ↑ (level − k) − 1);
      romberg := t[0];
      if level ≥ 3 ∧ abs(t[0] − before) ≤ tolerance then go to settled;
      h := h / 2; panels := 2 × panels
    end;
    go to unsettled;
  settled:
  end romberg;

  real procedure slope(x); value x; real x; slope := 4 / (1 + x ↑ 2);

  outstring(1, ‘4 / (1 + x ↑ 2) from 0 to 1: ’); outreal(1, romberg(slope, 0, 1, ⏨−13, failed));
  outstring(1, ‘\nsqrt(x) from 0 to 1:         ’); outreal(1, romberg(sqrt, 0, 1, ⏨−13, failed));
  stop;
failed:
  outstring(1, ‘does not settle\n’)
end
