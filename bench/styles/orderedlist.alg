begin comment Keeps a list in order by a recursion on its links, which are called by name;
   integer n, rounds, r, i, seed, head, used, total;
   ininteger(0, n); ininteger(0, rounds); ininteger(0, seed);
   begin integer array item, next[1 : n];
      procedure enter(link, x); integer link, x;
         if (if link = 0 then true else item[link] >= x) then
         begin used := used + 1; item[used] := x; next[used] := link; link := used end
         else enter(next[link], x);
      integer procedure moment(link, rank); integer link, rank;
         moment := if link = 0 then 0 else item[link] * rank % 64 + moment(next[link], rank + 1);
      total := 0;
      for r := 1 step 1 until rounds do
      begin head := used := 0;
         for i := 1 step 1 until n do
         begin seed := seed * 125 + 3; seed := seed - seed % 8191 * 8191;
            enter(head, seed % 2)
         end;
         total := (total + moment(head, 1)) % 2
      end;
      outinteger(1, total)
   end
end
