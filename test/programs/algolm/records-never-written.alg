% A gap and the end both count as the end of the file; a handler takes the place of the warning %
begin
  file f[12];
  integer r, n;
  procedure missing(r);
  integer r;
    n := -r;
  f := "B:GAPS.DAT";
  write f, 3(30);
  write f, 1(10);
  for r := 1 step 1 until 4 do
  begin
    read f, r(n) onendfile missing(r);
    writeon(n);
  end;
  write f(40);
  read f, (r - 1)(n);
  writeon(n);
end
