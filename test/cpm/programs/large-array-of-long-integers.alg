comment Subscripts that are wider than an address pick among more than 32767 elements;
begin
  integer n, i;
  procedure last(c, k); value k; Boolean array c; integer k;
  begin
    integer i;
    c[k] := true;
    for i := -k step 1 until k do c[i] := false;
    outinteger(1, if c[k] then 1 else 0)
  end;
  ininteger(0, n);
  begin
    integer array a[1:10000];
    a[9000] := 70000;
    for i := 1 step 1 until 10000 do a[i] := 0;
    a[9001] := 80000;
    outinteger(1, a[9000] + a[9001])
  end;
  begin
    Boolean array b[-n:n];
    last(b, n);
    outinteger(1, b_upb(b, 1));
    b[n + 65536] := true
  end
end
