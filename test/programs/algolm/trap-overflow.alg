begin
  integer i;
  for i := 16382 step 1 until 16383 do write(i);
end
