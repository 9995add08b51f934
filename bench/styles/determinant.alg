BEGIN COMMENT Determinants of small matrices, each copied into room FOR the largest;
   INTEGER n, outer, inner, r, s, i, j, count;
   ARRAY m[1 : 20, 1 : 20];
   REAL PROCEDURE det(a, n); VALUE n; ARRAY a; INTEGER n;
   BEGIN ARRAY w[1 : 20, 1 : 20]; INTEGER i, j, k; REAL d, f;
      FOR i := 1 STEP 1 UNTIL n DO FOR j := 1 STEP 1 UNTIL n DO w[i, j] := a[i, j];
      d := 1;
      FOR k := 1 STEP 1 UNTIL n DO
      BEGIN d := d * w[k, k];
         FOR i := k + 1 STEP 1 UNTIL n DO
         BEGIN f := w[i, k] / w[k, k];
            FOR j := k + 1 STEP 1 UNTIL n DO w[i, j] := w[i, j] - f * w[k, j]
         END
      END;
      det := d
   END;
   n := read(1); outer := read(1); inner := read(1);
   FOR i := 1 STEP 1 UNTIL n DO FOR j := 1 STEP 1 UNTIL n DO m[i, j] := IF i = j THEN 4 ELSE 1;
   FOR r := 1 STEP 1 UNTIL outer DO
   BEGIN count := 0;
      FOR s := 1 STEP 1 UNTIL inner DO
      BEGIN m[1, 1] := r + s;
         IF det(m, n) > 100000.5 THEN count := count + 1
      END
   END;
   write(1, count)
END
FINISH
