begin
  file lines, stock[32];
  integer i; decimal d; string s;
  lines := "LINES.DAT"; read lines(i, d, s); write(i, d, " ", s);
  stock := "STOCK.DAT"; read stock, 3(s, i); write(s, i);
end
