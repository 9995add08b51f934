EULER|
!begin !comment A double series, written as it is printed, with powers for signs and weights;
   !integer n, rounds, r, i, j;
   !real x, total;
   open(20); open(30); n := read(20); rounds := read(20);
   total := 0;
   !for r := 1 !step 1 !until rounds !do
   !begin x := 1 + r / rounds;
      !for i := 0 !step 1 !until n !do
         !for j := 0 !step 1 !until i !do
            total := total + (-1) ^ (i + j) * (x + j) ^ 3 * 2 ^ (-i - 1) / (1 + entier(j / 2))
   !end;
   write(30, format({-ndddddddddddc}), entier(total)); close(20); close(30)
!end
|
