begin
  integer i;
  for i := maxint step 1 until maxint do outinteger(1, i)
end
