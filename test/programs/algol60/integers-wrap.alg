begin
  integer least, minus one, i;
  least := maxint + 1; minus one := -length("1");
  outinteger(1, least); outinteger(1, least % minus one); outinteger(1, 65536 * 65536);
  for i := maxint - 1 step 1 until maxint do begin outinteger(1, i); if i < 0 then stop end
end
