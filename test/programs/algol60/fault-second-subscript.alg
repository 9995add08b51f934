begin
  integer array m[1:2, 0:2]; integer j;
  for j := 0 step 1 until length("five!") do begin m[1, j] := j; outinteger(1, j) end
end
