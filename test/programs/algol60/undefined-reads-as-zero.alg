begin
  integer round;
  integer procedure nothing; ;
  for round := 1, 2 do
  begin
    integer i; array a[1:round];
    outinteger(1, i); outreal(1, a[1]); outinteger(1, nothing);
    i := 7; a[1] := 7
  end
end
