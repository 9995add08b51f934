BEGIN COMMENT Sorts by insertion, with while elements and a jump;
   INTEGER n, rounds, r, i, j, x, seed, check;
   INTEGER ARRAY a[1 : 1000];
   n := read(1); rounds := read(1); seed := read(1); check := 0;
   FOR r := 1, r + 1 WHILE r <= rounds DO
   BEGIN
      FOR i := 1, i + 1 WHILE i <= n DO a[i] := seed := (seed * 13 + 5) MOD 2003;
      FOR i := 2 STEP 1 UNTIL n DO
      BEGIN x := a[i]; j := i;
         FOR j := j - 1 WHILE j > 0 DO
            IF a[j] > x THEN a[j + 1] := a[j] ELSE GOTO found;
      found: a[j + 1] := x
      END;
      check := (check + a[n % 2]) MOD 10000
   END;
   write(1, check)
END
FINISH
