begin
  real procedure hypot(x, y); value x, y; real x, y; code;
  real procedure split(x, e); value x; real x; integer e; code "frexp";
  integer e;
  outreal(1, hypot(3, 4)); outreal(1, split(8, e)); outinteger(1, e)
end
