begin
  integer i;
  for i := 1, 2 do begin integer k; ininteger(0, k); outinteger(1, k) end
end
