% Each warning names its line and code, and the program goes on %
begin
  integer i, zero;
  string(2) s;
  file f;
  i := 16383;
  write(i + 1);
  write(-i - 1, -i - 2);
  write(i / zero);
  write(3 ** (zero - 1));
  s := "abc";
  begin
    string(zero) t;
    t := "0123456789";
    write(s, t);
  end;
  read(i);
  write(i);
  f := "WORDS";
  write f("word");
  f := "WORDS";
  read f(i);
  read f(s, s);
  write(i);
end
