begin
  comment Copies text, and gives each letter's place to the next. Input: how many characters, then those;
  integer n, i, c;
  ininteger(0, n); inchar(0, "", c);
  for i := 1 step 1 until n do
  begin
    inchar(0, "abcdefghijklmnopqrstuvwxyz ,.\n", c);
    outchar(1, "bcdefghijklmnopqrstuvwxyza ,.\n", c)
  end
end
