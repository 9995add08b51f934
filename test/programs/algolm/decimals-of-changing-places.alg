% Places that change from round to round, in line: zeros assigned in one arm, spare zeros beside odd places, integer %
% operands, values that are read, and scaling at the edge of 18 digits %
begin
  integer i, once, n;
  decimal gross, tax, fine, allowance, price, total;
  decimal(6) short;
  decimal(18) long;
  read(n);
  allowance := 125.50; long := 930000000000000.0;
  for once := 1 step 1 until 1 do for i := 8 step 1 until n do
  begin
    read(price);
    gross := 120.05 + i * .50;
    if gross > allowance then tax := (gross - allowance) * .2 else tax := 0;
    if i < 11 then fine := 0.0 else fine := 1.25 * .5;
    write(tax + 1.5, 12.25 - tax, fine + 1.5, fine + 1.125, tax + fine, 12.25 * .5 - allowance);
    total := total + price * i - tax;
    write(total, price + i, i - price, price * .2 * .5 + 1.125, price * 0 + 0, price * (0 - i) * 0);
    short := price * price * .37;
    write(short, short / 4, i / (short + 1), long + price, long - price * .1);
  end;
end
