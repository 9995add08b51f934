comment An error deep in the runtime finds the line of the call, and shows its strings;
begin
  integer i;
  ininteger(0, i);
  outinteger(1, i);
  ininteger(0, i)
end
