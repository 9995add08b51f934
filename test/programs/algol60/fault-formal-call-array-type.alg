begin
  integer array k[1:1];
  procedure call(p); procedure p; p(k);
  procedure clear(a); array a; a[1] := 0;
  call(clear)
end
