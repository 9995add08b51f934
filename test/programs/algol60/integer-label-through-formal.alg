begin
  comment Report 3.5.1: the procedure decides whether its actual is a number or a label;
  procedure call(p); procedure p; p(10);
  procedure number(n); value n; integer n; outinteger(1, n);
  procedure jump(l); label l; go to l;
  call(number); call(jump); outstring(1, "not ");
10: outstring(1, "jumped")
end
