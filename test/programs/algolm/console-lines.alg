% Lines that will not do are read again; the end of the input is an error %
begin
  string s, t;
  integer i;
  while 1 = 1 do
  begin
    read(s, t, i);
    write("[", s, "][", t, "]", i);
  end;
end
