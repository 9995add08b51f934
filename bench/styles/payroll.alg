% Works out wages from hours and rates, takes off tax, and keeps totals for the year. %
begin
  integer staff, weeks, years, y, w, i;
  decimal(12) gross, tax, allowance, hours;
  decimal(18) paid, withheld;
  read(staff, weeks, years);
  begin
    decimal(8) array rate[1 : staff];
    decimal(14) array earned[1 : staff];
    allowance := 125.50;
    paid := withheld := .0001;
    for i := 1 step 1 until staff do rate[i] := 3.25 + i * .01;
    for y := 1 step 1 until years do
      for w := 1 step 1 until weeks do
      begin
        hours := 30.5 + w;
        for i := 1 step 1 until staff do
        begin
          gross := rate[i] * hours;
          if gross > allowance then tax := (gross - allowance) * .2 else tax := 0;
          earned[i] := earned[i] + gross - tax;
          withheld := withheld + tax;
        end;
      end;
    for i := 1 step 1 until staff do paid := paid + earned[i];
    write(paid);
    write(withheld);
  end;
end
