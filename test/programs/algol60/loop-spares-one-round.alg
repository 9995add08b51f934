begin
  comment Leaving out one round keeps a[i + 1] in range only if it is the last;
  integer n;
  ininteger(0, n);
  begin
    integer array a[1:n];
    integer i, spared;
    for i := 1 step 1 until n do a[i] := i * i;
    for spared := n, 2 do
      for i := 1 step 1 until n do
        if i != spared then outinteger(1, a[i + 1])
  end
end
