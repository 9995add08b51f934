begin comment A quotient that is made whole at once gives what it gives by way of a real variable;
  integer i, j, k, wrong;
  integer array a[-9 : 9];
  procedure floors(n, x); value n, x; integer n; real x; if n != entier(x) then wrong := wrong + 1;
  procedure rounds(n, x); value n, x; integer n; real x; floors(n, x + 0.5);
  for i := -2147483647 - 1, -2147483647, -9 step 1 until 9, 2147483646, 2147483647 do
  begin
    floors(entier(i / 1), i / 1); floors(entier(i / 2), i / 2); floors(entier(i / 7.0), i / 7);
    floors(entier(i / 4 + 0.5), i / 4 + 0.5);
    rounds(i / 1, i / 1); rounds(i / 2, i / 2); rounds(i / 3, i / 3); rounds(i / 6, i / 6);
    for j := -4, -3, 1 step 1 until 6, 2147483646, 2147483647 do
    begin floors(entier(i / j), i / j); floors(entier(0.5 + i / j), i / j + 0.5); rounds(i / j, i / j) end
  end;
  outinteger(1, wrong);
  for i := -9 step 1 until 9 do a[i] := i;
  for i := -3 step 1 until 3 do outinteger(1, a[i / 2]);
  k := 0;
  outinteger(1, entier(7 / k))
end
