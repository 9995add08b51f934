begin
  integer n;
  for n := 1000, 20000, 32000 do
  begin
    integer array a[1:n];
    a[n] := n;
    outinteger(1, a[n] + a[1])
  end
end
