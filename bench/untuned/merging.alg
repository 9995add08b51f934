begin comment Sorts by merging. The formals have neither a value part nor specifications;
   integer n, rounds, r, i, seed, check;
   procedure sort(a, spare, low, high);
   if low < high then
   begin integer middle, i, j, k;
      middle := entier((low + high) / 2);
      sort(a, spare, low, middle); sort(a, spare, middle + 1, high);
      i := low; j := middle + 1;
      for k := low step 1 until high do
         if (if i > middle then false else if j > high then true else a[i] <= a[j])
         then begin spare[k] := a[i]; i := i + 1 end
         else begin spare[k] := a[j]; j := j + 1 end;
      for k := low step 1 until high do a[k] := spare[k]
   end;
   ininteger(0, n); ininteger(0, rounds); ininteger(0, seed);
   begin integer array keys, room[1 : n];
      check := 0;
      for r := 1 step 1 until rounds do
      begin
         for i := 1 step 1 until n do
         begin seed := seed * 125 + 1; keys[i] := seed := seed - seed % 65521 * 65521 end;
         sort(keys, room, 1, n); check := check + keys[n % 3]
      end;
      outinteger(1, check)
   end
end
