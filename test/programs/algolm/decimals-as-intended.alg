% Where the original printed rubbish %
begin
  decimal(18) d;
  decimal array v[-2:-1];
  integer i;
  write(1. / 19.);
  write(1.500 + .25);
  write(123456789012. + .12345678);
  if 123456789012. < 123456789012.000001 then write("less");
  write(10. / .00000001);
  for i := 0 step 1 until 1 do write(if i = 0 then 7 else 2.5);
  write("");
  i := -2;
  for v[i] := 1 step .5 until 2 do writeon(v[-2]);
  for i := 1 step 1 until 5 do
  begin
    read(d);
    write(d);
  end;
end
