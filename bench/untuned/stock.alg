% Sells from stock day by day, restocks below a level, and keeps the cash account. %
begin
  integer items, days, years, y, d, i, sold;
  decimal(16) cash;
  decimal(8) markup;
  read(items, days, years, markup);
  begin
    integer array held[1 : items];
    decimal(8) array cost, price[1 : items];
    for i := 1 step 1 until items do
    begin
      held[i] := 50; cost[i] := 1.25 + i * .05; price[i] := cost[i] + markup;
    end;
    cash := .01;
    for y := 1 step 1 until years do
      for d := 1 step 1 until days do
        for i := 1 step 1 until items do
        begin
          sold := (i + d) - (i + d) / 7 * 7;
          held[i] := held[i] - sold;
          cash := cash + price[i] * sold;
          if held[i] < 10 then
          begin held[i] := held[i] + 40; cash := cash - cost[i] * 40; end;
        end;
    write(cash);
  end;
end
