comment Calls C's mathematical library:  algolc run libm.alg;
begin
  real procedure cbrt(x); value x; real x; code;
  real procedure gamma(x); value x; real x; code "tgamma";
  comment A parameter called by name is a pointer, through which C can answer;
  real procedure frexp(x, exponent); value x; real x; integer exponent; code;

  integer e;
  outreal(1, cbrt(27)); outreal(1, gamma(6));
  outreal(1, frexp(48, e)); outinteger(1, e); outstring(1, "\n")
end
