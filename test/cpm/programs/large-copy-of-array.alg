comment The array is small, but the reals of its copy take 36,000 bytes;
begin
  integer array a[1:9000];
  procedure use(x); value x; real array x;
  begin
    integer i;
    outreal(1, x[8999]);
    x[8500] := 7;
    for i := 1 step 1 until 9000 do x[i] := 0;
    outreal(1, x[8500])
  end;
  a[8999] := 5;
  use(a);
  outinteger(1, a[8999])
end
