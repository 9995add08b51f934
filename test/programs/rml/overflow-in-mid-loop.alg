BEGIN COMMENT After a jump from an overflow, the rounds before it have been done once and those after it not at all;
  INTEGER i, part; REAL big, s; REAL ARRAY a, b[1:700];
  LIBRARY "ALIB"
  error(caught);
  big := 1; FOR i := 1 STEP 1 UNTIL 126 DO big := big * 2;
caught:
  part := part + 1;
  IF part > 1 THEN
  BEGIN write(1, i); text(1, " "); rwrite(1, s);
    FOR i := 512, 513, 599, 601 DO BEGIN rwrite(1, a[i]); rwrite(1, b[i]) END; skip(1)
  END;
  FOR i := 1 STEP 1 UNTIL 700 DO BEGIN a[i] := i; b[i] := 0 END;
  a[600] := big; s := 0;
  IF part = 1 THEN FOR i := 1 STEP 1 UNTIL 700 DO BEGIN s := s + 1; a[i] := a[i] + a[i] - a[i] + 1 END;
  IF part = 2 THEN FOR i := 700 STEP -1 UNTIL 1 DO b[i] := a[i] * 2
END
FINISH
