comment Each block has an array of about 40,000 bytes. What is stored in its far half must meet the filling of the whole;
begin
  integer n, i, j;
  procedure clear(a, m); value m; integer array a; integer m;
  begin integer k; for k := 1 step 1 until m do a[k] := 0 end;
  integer procedure far(a); integer array a;
  begin integer k; a[19000] := 7; for k := 1 step 1 until 20000 do a[k] := 0; far := a[19000] end;
  ininteger(0, n);
  begin
    integer array a[1:n];
    outinteger(1, a[19999]);
    a[19000] := 7;
    for i := 1 step 1 until n do a[i] := 0;
    outinteger(1, a[19000]);
    a[16385] := 7; clear(a, n); outinteger(1, a[16385]);
    outinteger(1, far(a));
    for i := 1 step 1 until n do a[i] := i;
    j := 0;
    for i := n step -1 until 1 do if a[i] = i then j := j + 1;
    outinteger(1, j)
  end;
  begin
    real array x[1:10000];
    outreal(1, x[9999]);
    x[9000] := 1.5;
    for i := 1 step 1 until 10000 do x[i] := 0;
    x[8193] := 2.5;
    outreal(1, x[9000] + x[8193])
  end;
  begin
    Boolean array b[-n:n];
    b[19000] := false;
    for i := -n step 1 until n do b[i] := true;
    outinteger(1, if b[19000] then 1 else 0);
    for i := n step -3 until -n do b[i] := false;
    j := 0;
    for i := -n step 1 until n do if b[i] then j := j + 1;
    outinteger(1, j)
  end;
  begin
    integer array m[-99:100, 32668:32767];
    m[90, 32700] := 7;
    for i := -99 step 1 until 100 do for j := 0 step 1 until 99 do m[i, 32668 + j] := 0;
    m[100, 32767] := 3;
    outinteger(1, m[90, 32700] + m[n % 200, 32767])
  end;
  begin
    integer array low[-32767 - 1:-12769];
    low[-13000] := 7;
    for i := -32767 - 1 step 1 until -12769 do low[i] := 0;
    outinteger(1, low[-13000])
  end
end
