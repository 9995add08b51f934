comment A switch that is large enough for a table of jumps;
begin
  integer i, sum;
  switch s := a, b, c, d, e, f, g, h, a, c;
  i := sum := 0;
next:
  i := i + 1;
  outinteger(1, sum);
  if i > 10 then go to done;
  go to s[i];
a: sum := sum + i; go to next;
b: sum := sum * 7; go to next;
c: outstring(1, "c ");
d: sum := sum - 3 * i; go to next;
e: outstring(1, "e "); go to next;
f: sum := sum * sum; go to next;
g: sum := sum % i; go to next;
h: outstring(1, "h "); go to b;
done:
  outstring(1, "\n")
end
