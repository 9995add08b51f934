% ALGOL-M: exact decimals, strings and a function %
begin
  decimal(10) balance;
  integer year;
  string(12) function count(n);
  integer n;
    count := if n = 1 then " year " else " years";
  balance := 1000.00;
  for year := 1 step 1 until 5 do
  begin
    balance := balance * 1.05;
    write(year, count(year), tab 2, balance);
  end;
end
