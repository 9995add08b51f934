BEGIN COMMENT Halves round away from zero, by the size, which for the least integer is too big;
  INTEGER i, j, k;
  FOR i := -32767, -5 STEP 1 UNTIL 5, 32767 DO
  BEGIN
    k := i / 2; write(1, k); text(1, " "); write(1, entier(i / 3));
    FOR j := -2, 1, 4, 32767 DO BEGIN k := i / j; text(1, " "); write(1, k) END;
    skip(1)
  END;
  i := -32767 - 1; j := 1;
  k := i / j
END
FINISH
