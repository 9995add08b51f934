begin comment A link called by name is found from the root at each use, so a store along the way moves it;
  integer array left, right[0:200]; integer root, used, i;
  procedure insert(p, k); integer p, k;
    if p = 0 then
    begin used := used + 1; left[used] := right[used] := 0;
      p := used
    end
    else if p % 7 * 7 = p & p != 70 then insert(left[p], k) else insert(right[p], k);
  procedure cut(p, depth); integer p, depth;
    if depth = 0 then begin outinteger(1, p); right[66] := 80; outinteger(1, p); root := 90; outinteger(1, p) end
    else if p % 7 * 7 = p & p != 70 then cut(left[p], depth - 1) else cut(right[p], depth - 1);
  for i := 1 step 1 until 190 do insert(root, i);
  outinteger(1, left[63]); outinteger(1, right[188]);
  cut(root, 68)
end
