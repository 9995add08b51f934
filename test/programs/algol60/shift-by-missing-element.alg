begin
  comment The element that shifts the subscript is itself out of range, and
    that must be reported in the round that first reads it;
  integer n, k, j;
  ininteger(0, n); ininteger(0, k);
  begin
    integer array shift[1:2], table[0:n];
    for j := 0 step 1 until n do
    begin
      outinteger(1, j);
      if j > 2 then table[j - shift[k]] := j
    end
  end
end
