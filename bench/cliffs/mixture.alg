MIXTURE|
!begin !comment Short loops of five kinds, in which every real operation is checked for overflow:
   a sum and a product of vectors, a polynomial by the rule of Horner, a root by that of Newton, and a maximum;
   !integer rounds, r, i;
   !real x, y, root, greatest, total;
   !real !array a, b, c[1 : 30], p[0 : 10];
   open(20); open(30); rounds := read(20);
   !for i := 1 !step 1 !until 30 !do !begin a[i] := i / 32; b[i] := 1 - i / 64 !end;
   !for i := 0 !step 1 !until 10 !do p[i] := 1 / (i + 1);
   total := 0;
   !for r := 1 !step 1 !until rounds !do
   !begin
      x := r / rounds; a[7] := x;
      !for i := 1 !step 1 !until 30 !do c[i] := a[i] + b[i];
      !for i := 1 !step 1 !until 30 !do c[i] := c[i] * b[i];
      y := 0;
      !for i := 10 !step -1 !until 0 !do y := y * x + p[i];
      root := 1;
      !for i := 1 !step 1 !until 5 !do root := 0.5 * (root + y / root);
      greatest := 0;
      !for i := 1 !step 1 !until 30 !do !if abs(c[i]) > greatest !then greatest := abs(c[i]);
      total := total + root + greatest
   !end;
   write(30, format({-ndddddddddddc}), entier(total / 100));
   close(20); close(30)
!end
|
