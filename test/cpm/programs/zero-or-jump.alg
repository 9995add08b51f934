comment A result that is zero on one path, and left undefined by a jump or an error on others, must still be zero;
begin
  integer fuel;
  procedure burn; begin fuel := fuel - 1; if fuel < 0 then go to finish end;
  integer procedure nothing(n); value n; integer n;
  begin
    integer i;
    burn;
    for i := 1 step 1 until n do burn;
    nothing := fuel - fuel
  end;
  fuel := 9;
again:
  outinteger(1, nothing(fuel % 2 + 1));
  go to again;
finish:
end
