begin
  comment Prints thousands of lines with an integer, a text and a real;
  integer row, i;
  real rows;
  inreal(0, rows);
  for row := 1 step 1 until rows do
    for i := 1 step 1 until 1000 do
    begin outinteger(1, row + i); outstring(1, "GIVES"); outreal(1, row + i / 7); write("\n") end
end
