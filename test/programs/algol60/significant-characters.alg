begin
  comment four characters decide, unless one block has two names that agree in them;
  integer counter, leftone, lefttwo;
  count := 2; leftone := 1; lefttwo := 5;
  outinteger(1, counting); outinteger(1, leftone)
end
