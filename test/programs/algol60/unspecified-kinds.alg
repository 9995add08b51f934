begin
  integer array k[1:1]; array r[1:1]; Boolean array b[1:1]; switch s := one, two;
  procedure put(a, x); a[1] := x;
  procedure say(text); outstring(1, text);
  procedure leave(w, i); go to w[i];
  put(k, 2.5); put(r, 2.5); put(b, k[1] = 3);
  outinteger(1, k[1]); outreal(1, r[1]); if b[1] then say("yes "); say("text ");
  leave(s, 2);
one: say("one ");
two: say("two")
end
