begin
  array v[1:4], m[1:2, 1:2];
  procedure clear(a); array a; begin integer i; for i := 1 step 1 until 2 do a[i, i] := 0 end;
  clear(m); clear(v)
end
