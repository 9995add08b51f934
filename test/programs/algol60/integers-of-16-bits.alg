begin outinteger(1, maxint); outinteger(1, maxint + 1); outinteger(1, 200 * 200) end
