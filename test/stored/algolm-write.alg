begin
  file lines, stock[32];
  lines := "LINES.DAT"; write lines(1, -2.5, "a b");
  stock := "STOCK.DAT"; write stock, 1("nuts", 12); write stock, 3("bolts", 250);
end
