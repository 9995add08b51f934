begin
  integer procedure deep(n); value n; integer n;
  begin
    integer r;
    r := deep(n + 1);
    outinteger(1, n);
    deep := r
  end;
  outstring(1, "start\n");
  outinteger(1, deep(0))
end
