% Integers keep their values between entries; everything else starts afresh %
begin
  integer i;
  procedure count;
  begin
    integer calls;
    decimal d;
    string s;
    string array t[1:2];
    calls := calls + 1;
    write(calls, " [", s, t[2], "]", d + 1);
    d := 5;
    s := t[2] := "used";
  end;
  decimal function triangle(n);
  integer n;
  begin
    decimal here;
    here := n;
    triangle := if n = 0 then here else triangle(n - 1) + here;
  end;
  string function nothing;
    i := 0;
  count;
  count;
  write(triangle(10000), " [", nothing, "]");
end
