begin
  integer procedure down(n); value n; integer n; down := 1 + down(n + 1);
  outstring(1, "down"); outinteger(1, down(0))
end
