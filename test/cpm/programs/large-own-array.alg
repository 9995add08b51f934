comment An own array grows beyond 32 KB, and keeps the elements that it had;
begin
  integer n;
  procedure visit(first, last); value first, last; integer first, last;
  begin
    own integer array a[first:last];
    integer i;
    outinteger(1, a[19000]);
    a[19000] := 7;
    if first = 1 then for i := 1 step 1 until last do a[i] := 0;
    outinteger(1, a[19000])
  end;
  ininteger(0, n);
  visit(18990, 19010);
  visit(1, n);
  visit(18999, 19001)
end
