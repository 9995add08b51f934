begin comment Looks for keys in a table of squares by bisection, with entier for the middle and for a remainder;
   integer n, searches, i, key, low, high, middle, total;
   ininteger(0, n); ininteger(0, searches);
   begin integer array table[1 : n];
      for i := 1 step 1 until n do table[i] := i * i;
      total := 0; key := 0;
      for i := 1 step 1 until searches do
      begin key := key + 7919;
         key := key - entier(key / table[n]) * table[n];
         low := 1; high := n;
         for middle := entier((low + high) / 2) while low < high do
            if table[middle] < key then low := middle + 1 else high := middle;
         total := total + low;
         total := total - entier(total / 1000003) * 1000003
      end;
      outinteger(1, total)
   end
end
