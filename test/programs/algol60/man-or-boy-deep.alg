begin
  integer procedure a(k, x1, x2, x3, x4, x5); value k; integer k, x1, x2, x3, x4, x5;
  begin
    integer procedure b; begin k := k - 1; b := a := a(k, b, x1, x2, x3, x4) end;
    if k <= 0 then a := x4 + x5 else b
  end;
  outinteger(1, a(22, 1, -1, -1, 1, 0))
end
