BEGIN COMMENT Memory shows a controlled variable during its loop and after it, and can change it;
  INTEGER i, sum, at;
  INTEGER PROCEDURE location(x); VALUE x; REAL x; ioc(24);
  INTEGER PROCEDURE peek(a); VALUE a; INTEGER a; ioc(36);
  PROCEDURE poke(a, v); VALUE a, v; INTEGER a, v; ioc(37);
  PROCEDURE show; BEGIN write(1, peek(at)); text(1, " "); write(1, peek(at + 4)); skip(1) END;
  at := location(i) + 2;
  FOR i := 1 STEP 1 UNTIL 5 DO sum := sum + i;
  show;
  FOR i := 1 STEP 1 UNTIL 5 DO BEGIN sum := sum + 1; IF i = 3 THEN GOTO out END;
out: show;
  FOR i := 1 STEP 1 UNTIL 5 DO BEGIN show; IF i = 2 THEN poke(at, 4) END;
  FOR i := 255 STEP 1 UNTIL 257 DO BEGIN poke(location(sum) + 3, i + 2); write(1, sum + peek(location(i) + 3)); skip(1) END;
  BEGIN REAL x; x := 1.5; poke(location(x) + 2, peek(location(x) + 3) + 1); rwrite(1, x) END
END
FINISH
