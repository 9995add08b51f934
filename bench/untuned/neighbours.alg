begin comment The game of life on a torus with a border. For lists name the neighbours, and jumps make the generations;
   integer n, generations, g, i, j, p, q, count;
   ininteger(0, n); ininteger(0, generations);
   begin integer array cell, next[0 : n + 1, 0 : n + 1];
      for i := 1 step 1 until n do for j := 1 step 1 until n do
         cell[i, j] := if (i * i + 3 * j * j + i * j) % 7 * 7 = i * i + 3 * j * j + i * j | i = j then 1 else 0;
      g := 0;
   breed:
      for i := 1 step 1 until n do begin cell[i, 0] := cell[i, n]; cell[i, n + 1] := cell[i, 1] end;
      for j := 0 step 1 until n + 1 do begin cell[0, j] := cell[n, j]; cell[n + 1, j] := cell[1, j] end;
      for i := 1 step 1 until n do for j := 1 step 1 until n do
      begin count := 0;
         for p := i - 1, i, i + 1 do for q := j - 1, j, j + 1 do count := count + cell[p, q];
         next[i, j] := if count = 3 | count - cell[i, j] = 3 then 1 else 0
      end;
      for i := 1 step 1 until n do for j := 1 step 1 until n do cell[i, j] := next[i, j];
      g := g + 1; if g < generations then goto breed;
      count := 0;
      for i := 1 step 1 until n do for j := 1 step 1 until n do count := count + cell[i, j];
      outinteger(1, count)
   end
end
