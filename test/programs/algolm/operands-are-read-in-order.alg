% A decimal or string is read when it is reached, whatever a later operand does to it %
begin
  decimal d;
  string s;
  decimal array v[1:2];
  string function change;
  begin
    s := "new";
    d := 9.;
    change := "!";
  end;
  procedure show(x, t, u);
  decimal x;
  string t, u;
    write(x, " ", t, u);
  d := 1.;
  write(d + (d := 2.0));
  v[1] := 5.;
  write(v[1] * (v[1] := 2.));
  s := "old";
  write(s || change || s);
  s := "old";
  d := 1.;
  show(d, s, change);
  s := "a";
  if s < (s := "b") then write("a < b");
  write((d := 1.5) + (d := 2.5), " ", (s := "x") || (s := "y"));
end
