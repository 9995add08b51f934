BEGIN COMMENT Keeps the address of the controlled variable, which puts all the variables into memory,
   and peeks at its low byte in each round;
   INTEGER i, n, rounds, r, k, sum, at;
   INTEGER PROCEDURE location(x); VALUE x; REAL x; ioc(24);
   INTEGER PROCEDURE peek(a); VALUE a; INTEGER a; ioc(36);
   n := read(1); rounds := read(1);
   at := location(i) + 2;
   BEGIN INTEGER ARRAY a[1 : n];
      FOR i := 1 STEP 1 UNTIL n DO a[i] := i;
      sum := 0;
      FOR r := 1 STEP 1 UNTIL rounds DO
         FOR k := 1 STEP 1 UNTIL 100 DO
            FOR i := 1 STEP 1 UNTIL n DO
            BEGIN a[i] := a[i] + k; sum := sum + a[i] + peek(location(i) + 2) END
   END;
   write(1, sum + peek(at)); skip(1)
END
FINISH
