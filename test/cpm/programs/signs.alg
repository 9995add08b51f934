comment Comparisons, products and quotients at the ends of the range, where signs and overflow matter;
begin
  integer array edge[1:11];
  integer i, j, sum;
  procedure note(n); value n; integer n; sum := sum * 31 + n;
  procedure truth(b); value b; Boolean b; note(if b then 1 else 2);
  j := 0;
  for i := -maxint - 1, -maxint, -256, -129, -1, 0, 1, 128, 255, maxint - 1, maxint do
  begin j := j + 1; edge[j] := i end;
  for i := 1 step 1 until 11 do
  begin
    integer a;
    a := edge[i];
    sum := 0;
    truth(a < 0); truth(a < 256); truth(a > -256); truth(a <= 300); truth(a >= -300); truth(a = -1); truth(a = 256);
    note(a % 2); note(a % 8); note(a % 256); note(a % 1024); note(a - a % 4 * 4); note(a % 7); note(a - a % 10 * 10);
    note(a * 3); note(a * (-5)); note(a * 256); note(a * 12345); note(iabs(a));
    for j := 1 step 1 until 11 do
    begin
      integer b;
      b := edge[j];
      truth(a < b); truth(a <= b); truth(a = b);
      note(a + b); note(a - b); note(a * b); note(if a < b then a else b);
      if b != 0 then begin note(a % b); note(a - a % b * b) end
    end;
    outinteger(1, sum)
  end;
  outstring(1, "\n")
end
