'BEGIN' 'INTEGER' n;
  'BEGIN' n := 1 'END' of the first part, i.e., n := 2;
  outinteger(1, n)
'END'
