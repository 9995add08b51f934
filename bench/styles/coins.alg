COINS|
!begin !comment Counts the ways to pay a sum, and the fewest coins that do it, in checked integers;
   !integer n, rounds, r, coin, i, total;
   open(20); open(30); n := read(20); rounds := read(20);
   !begin !integer !array ways, fewest[0 : n];
      total := 0;
      !for r := 1 !step 1 !until rounds !do
      !begin ways[0] := 1; fewest[0] := 0;
         !for i := 1 !step 1 !until n !do !begin ways[i] := 0; fewest[i] := r + 1000 !end;
         !for coin := 12, 24, 30, 60, 120, 240, 252 !do
            !for i := coin !step 1 !until n !do
            !begin ways[i] := ways[i] + ways[i - coin];
               !if fewest[i - coin] + 1 < fewest[i] !then fewest[i] := fewest[i - coin] + 1
            !end;
         total := total + ways[n] + fewest[n - 1]
      !end;
      write(30, format({-ndddddddddddc}), total)
   !end; close(20); close(30)
!end
|
