% The edges of decimal arithmetic, in loops, where it is done in line: the sign of zero, trimming that is put off, %
% odd and even places, quotients of over 18 digits, and the line of an error in a sum that spans two %
begin
  integer i, once;
  decimal a, b, fee;
  decimal(4) small;
  decimal(18) long, other;
  fee := 2.50; long := 123456789012345678.; other := 5.00000000000000001;
  for once := 1 step 1 until 1 do for i := 1 step 1 until 3 do
  begin
    a := 10.25 * (i + 10); b := a * .0400;
    write(b, b / 12, b / a, a / b, b + fee, (b + .0001) - .0001 + 1.25);
    write(a - a, (a - a) * 3, -(a - a), (a - a) + (a - a), a * 0 + 0, -a * 0);
    if a - a < 0 then writeon(" below"); if -(a - a) = 0 then writeon(" zero");
    small := -b * .000001; write(small); small := b * 1.11; writeon(small);
    small := a * .01 * .01 * 100; writeon(small, small / 7);
    write(other / 3, other / 3 - other / 3, -(other / 7));
    if long / other > long / (other + i) then writeon(" greater");
  end;
  for once := 1 step 1 until 1 do for i := 1 step 1 until 20 do
  begin
    long := long +
            long - 1;
    write(long);
  end;
end
