'BEGIN' 'INTEGER' n., 'COMMENT' this file has both spellings, so either ends a comment.,
  n := 1; 'COMMENT' like this; 'BEGIN' n := n + 1 'END' of the block., n := n + 1;
  outinteger(1, n)
'END'
