% Arrays of integers, decimals and strings of about 36,000 bytes each %
begin
  integer i, n;
  n := 16000;
  begin
    integer array a[-2000:n];
    a[15000] := 7;
    for i := -2000 step 1 until n do a[i] := 0;
    write(a[15000]);
  end;
  begin
    decimal(18) array d[1:1700];
    d[1690] := 7.5;
    for i := 1 step 1 until 1699 do d[i] := i;
    write(d[1690], d[1700]);
  end;
  begin
    string(98) array s[1:360];
    s[350] := "far";
    for i := 1 step 1 until 359 do s[i] := "all";
    write(s[350], s[360], "|");
  end;
  read(n);
  begin
    string(98) array s[1:n];
    s[350] := "far";
    for i := 1 step 1 until n - 1 do s[i] := "each";
    write(s[350], s[n], "|");
  end;
end
