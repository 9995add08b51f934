begin comment Counts primes by the sieve. Every variable is real, as in the autocodes;
   real n, rounds, r, i, k, count;
   inreal(0, n); inreal(0, rounds);
   begin Boolean array prime[2 : n];
      count := 0;
      for r := 1 step 1 until rounds do
      begin
         for i := 2 step 1 until n do prime[i] := true;
         for i := 2 step 1 until n - r do
            if prime[i] then
            begin count := count + 1;
               for k := i + i step i until n do prime[k] := false
            end
      end;
      outinteger(1, count)
   end
end
