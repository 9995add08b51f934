begin
  comment Each inner call changes the bounds while an element is waiting for its value. The element keeps its
    subscripts if the new bounds have them, and is otherwise lost;
  integer k;
  procedure assign(v, e); integer v, e; v := e;
  procedure through(b, e); integer e; begin b[5] := e; outinteger(1, b[5]) end;
  integer procedure p(lower, upper, how); value lower, upper, how; integer lower, upper, how;
  begin
    own integer array a[lower:upper];
    if how = 1 then a[5] := p(3, 9, 0) + 1;
    if how = 2 then a[5] := k := p(4, 7, 0) + 2;
    if how = 3 then assign(a[5], p(-20, 5, 0) + 3);
    if how = 4 then a[p(2, 8, 0) - 5] := 14;
    if how = 5 then assign(a[9000], p(5, 5, 0));
    if how = 6 then through(a, p(5, 6, 0) + 6);
    if how > 0 then outinteger(1, a[5]);
    p := 10
  end;
  integer how;
  for how := 1 step 1 until 6 do p(1, 9000, how)
end
