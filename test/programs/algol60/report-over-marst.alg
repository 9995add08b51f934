begin
  comment where MARST departs from the Revised Report, the Report holds;
  integer i, n; integer array a[1:2]; real x; switch s := done;
  procedure bar; outstring(1, "| ");
  procedure show(r); real r; outreal(1, r);
  procedure relay(k); integer k; show(k);
  for i := 1 step i until 10 do outinteger(1, i); bar;
  for i := 1 step 1 until 2.5 do outinteger(1, i); bar;
  i := 1; a[i] := i := 2; outinteger(1, a[1]); outinteger(1, a[2]); bar;
  go to s[2]; outstring(1, "passed "); bar;
done:
  n := 3; x := 2 ^ (-n); outreal(1, x); outreal(1, 1 + 2 ^ (2 - n)); bar;
  relay(2.6)
end
