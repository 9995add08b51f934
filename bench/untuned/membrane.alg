MEMBRANE|
!begin !comment A vibrating membrane, by leapfrog steps in checked reals;
   !integer n, steps, t, i, j;
   !procedure leap(old, now, n); !value n; !array old, now; !integer n;
   !begin !integer i, j;
      !for j := 1 !step 1 !until n !do !for i := 1 !step 1 !until n !do
         old[i, j] := 2 * now[i, j] - old[i, j]
            + 0.25 * (now[i - 1, j] + now[i + 1, j] + now[i, j - 1] + now[i, j + 1] - 4 * now[i, j])
   !end;
   open(20); open(30); n := read(20); steps := read(20);
   !begin !array u, v[0 : n + 1, 0 : n + 1];
      !for i := 0 !step 1 !until n + 1 !do !for j := 0 !step 1 !until n + 1 !do
         u[i, j] := v[i, j] := i * (n + 1 - i) * j * (n + 1 - j);
      !for t := 1 !step 1 !until steps !do !begin leap(u, v, n); leap(v, u, n) !end;
      write(30, format({-ndddddddddddc}), entier(v[n !div 2, n !div 3] / 10))
   !end; close(20); close(30)
!end
|
