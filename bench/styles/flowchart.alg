begin comment Multiplies two polynomials. The loops are labels and jumps, copied from a flow chart;
   integer n, rounds, r, i, j;
   real t, total;
   ininteger(0, n); ininteger(0, rounds);
   begin real array a, b[0 : n], c[0 : 2 * n];
      total := 0; r := 0;
   again: r := r + 1; i := 0;
   fill: a[i] := i + r; b[i] := n - i; c[i] := c[n + i] := 0;
      i := i + 1; if i <= n then goto fill;
      i := 0;
   outer: if i > n then goto done;
      t := a[i]; j := -1;
   inner: j := j + 1;
      c[i + j] := c[i + j] + t * b[j];
      if j != n then goto inner;
      i := i + 1; goto outer;
   done: total := total + c[n];
      if r < rounds then goto again;
      outinteger(1, entier(total / rounds))
   end
end
