comment The standard functions, to the six digits that are printed;
begin
  real x;
  for x := 0.25, 1, 2.5, 30 do
  begin
    outreal(1, sqrt(x)); outreal(1, sin(x)); outreal(1, cos(-x)); outreal(1, arctan(x));
    outreal(1, ln(x)); outreal(1, exp(x)); outreal(1, x ^ 1.5); outreal(1, x ^ (-3));
    outinteger(1, entier(-x)); outinteger(1, sign(1 - x));
    outstring(1, "\n")
  end
end
