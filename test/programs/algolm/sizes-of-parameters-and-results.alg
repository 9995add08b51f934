% The sizes in a heading are read at each call; strings may be longer than the original's %
begin
  integer n, i;
  string(2000) long;
  string(n) function cut(s);
  string(20) s;
    cut := s;
  decimal(n) function rough(x);
  decimal x;
    rough := x;
  string(40) function stairs(k, s);
  integer k;
  string(k) s;
  string(k) array keep[1:k];
  begin
    keep[k] := s;
    stairs := if k = 1 then s else stairs(k - 1, s) || "/" || keep[k];
  end;
  for n := 2 step 2 until 4 do write(cut("abcdef"), rough(3.14159));
  write(stairs(4, "wxyz"));
  for i := 1 step 1 until 999 do long := long || "ab";
  if long || "a" < long || "b" and long > "abab" then write("long strings compare");
end
