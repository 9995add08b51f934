comment What the environments of all dialects start from: powers, and the standard functions of the Report.
  A dialect replaces one of these by declaring its own. Names that end in an underscore are hidden from programs.
  The first parameter of fault_ is the rule by which the dialect's error number is looked up;

integer procedure integer_power_(i, n); value i, n; integer i, n;
begin
  integer product;
  if n < 0 then fault_("power-negative-exponent", "%d ^ (%d) is not an integer, and one is needed here", i, n);
  if n = 0 & i = 0 then fault_("power-zero-to-zero", "0 ^ 0 is undefined");
  product := 1;
next:
  if n % 2 * 2 != n then product := product * i;
  n := n % 2;
  if n != 0 then begin i := i * i; go to next end;
  integer_power_ := product
end;

real procedure real_to_integer_power_(x, n); value x, n; real x; integer n;
begin
  real product;
  integer rest;
  if x = 0 & n = 0 then fault_("power-zero-to-zero", "0 ^ 0 is undefined");
  if x = 0 & n < 0 then fault_("power-zero-to-negative", "0 ^ (%d) is undefined", n);
  product := 1;
  rest := n;
next:
  if rest % 2 * 2 != rest then product := product * x;
  rest := rest % 2;
  if rest != 0 then begin x := x * x; go to next end;
  real_to_integer_power_ := if n < 0 then 1 / product else product
end;

real procedure real_power_(x, y); value x, y; real x, y;
begin
  if x < 0 then fault_("power-negative-base", "(%g) ^ %g is undefined: the base is negative and the exponent real", x, y);
  if x = 0 & y <= 0 then fault_("power-zero-to-real", "0 ^ (%g) is undefined", y);
  real_power_ := math_("pow", x, y)
end;

comment For dialects in which the sign of the exponent decides the type;
real procedure integer_or_real_power_(i, n); value i, n; integer i, n;
  integer_or_real_power_ := if n < 0 then real_to_integer_power_(i, n) else integer_power_(i, n);

comment For an exponent whose type is known only at run time;
real procedure any_power_(x, y); value x, y; real x, y;
  any_power_ := if y = math_("floor", y) & math_("fabs", y) < greatest_integer_
    then real_to_integer_power_(x, y) else real_power_(x, y);

real procedure abs(x); value x; real x;
  abs := math_("fabs", x);

integer procedure sign(x); value x; real x;
  sign := if x > 0 then 1 else if x < 0 then -1 else 0;

integer procedure entier(x); value x; real x;
  entier := floor_(x);

real procedure sqrt(x); value x; real x;
begin
  if x < 0 then fault_("sqrt", "sqrt(%g) is undefined: the argument is negative", x);
  sqrt := math_("sqrt", x)
end;

real procedure sin(x); value x; real x;
  sin := math_("sin", x);

real procedure cos(x); value x; real x;
  cos := math_("cos", x);

real procedure arctan(x); value x; real x;
  arctan := math_("atan", x);

real procedure ln(x); value x; real x;
begin
  if x <= 0 then fault_("ln", "ln(%g) is undefined: the argument is not positive", x);
  ln := math_("log", x)
end;

real procedure exp(x); value x; real x;
begin
  real y;
  exp := y := math_("exp", x);
  if y > greatest_real_ then fault_("exp", "exp(%g) is too big for a real", x)
end;

comment Ends the run with status 0;
procedure stop_; code "algol_stop";
