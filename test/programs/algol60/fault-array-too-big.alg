begin
  integer n; n := maxint;
  begin array a[1:n, 1:n, 1:n]; a[1, 1, 1] := 1 end
end
