begin
  comment The jump does not get round the subscript, so its condition says nothing about that;
  integer array a[1:5];
  integer i;
  for i := 1 step 1 until 9 do
  begin
    if i > 5 then go to large else large: outinteger(1, i);
    a[i] := 0
  end
end
