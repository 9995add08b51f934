begin comment Reals that count keep their meaning where they are not small whole numbers after all;
   integer greatest, i;
   real x, zero, half, last;
   integer array a[-2 : 9];
   procedure look; outreal(1, x);
   ininteger(0, greatest); inreal(0, half); inreal(0, last);
   for i := -2 step 1 until 9 do a[i] := 10 * i;

   comment A limit with a fraction, both ways, and the variable as a procedure and the next statement see it;
   for x := 1 step 1 until last do begin outinteger(1, a[x]); look end;
   look;
   for x := 4 step -1 until last do outinteger(1, a[x]);
   look; outstring(1, "\n");

   comment A start with a fraction, one that is -0, and a jump out;
   for x := half step 1 until last do outinteger(1, a[x]);
   zero := (greatest - greatest) * (-1.0);
   for x := zero step 1 until last do
   begin outinteger(1, a[x] + sign(1 / x)); if x = 1 then go to out end;
out:
   look; outstring(1, "\n");

   comment A controlled variable and a counter that pass the end of the integers;
   for x := greatest - 1 step 1 until greatest + 2.0 do outinteger(1, a[x - greatest]);
   x := 1;
   for i := 1 step 1 until 5 do
   begin if x < 9 then outinteger(1, a[x]);
      x := if i < 3 then x + greatest else x - greatest + 1
   end;
   look; outstring(1, "\n");

   for x := 8 step 1 until 4 * last do outinteger(1, a[x])
end
