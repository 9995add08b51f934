MOVING|
!begin !comment Weighted moving averages. The subscripts are real variables;
   !real n, rounds, r, t, lag, w, total;
   open(20); open(30); n := read(20); rounds := read(20);
   !begin !array y, mean[1 : n];
      total := 0;
      !for r := 1 !step 1 !until rounds !do
      !begin
         !for t := 1 !step 1 !until n !do !begin y[t] := t + r; mean[t] := 0 !end;
         !for lag := 0 !step 1 !until 11 !do
         !begin w := (12 - lag) / 64;
            !for t := 12 !step 1 !until n !do mean[t] := mean[t] + w * y[t - lag]
         !end;
         total := total + mean[n]
      !end;
      write(30, format({-ndddddddddddc}), entier(total / rounds))
   !end; close(20); close(30)
!end
|
