begin
  comment A chain of damped oscillators by the classical Runge-Kutta method, with the right-hand side as a formal
    procedure, work arrays local to each step, and parameters left out of the value part. Input: equations, steps;
  integer n, steps, i;
  real t, total;

  procedure rk4(f, n, t, h, y); value h; procedure f; integer n; real t, h; array y;
  begin
    array k1, k2, k3, k4, z[1:n];
    integer i;
    f(n, t, y, k1);
    for i := 1 step 1 until n do z[i] := y[i] + h / 2 * k1[i];
    f(n, t + h / 2, z, k2);
    for i := 1 step 1 until n do z[i] := y[i] + h / 2 * k2[i];
    f(n, t + h / 2, z, k3);
    for i := 1 step 1 until n do z[i] := y[i] + h * k3[i];
    f(n, t + h, z, k4);
    for i := 1 step 1 until n do y[i] := y[i] + h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
    t := t + h
  end rk4;

  procedure chain(n, t, y, dy); value n, t; integer n; real t; array y, dy;
  begin
    integer i, m;
    m := n % 2;
    for i := 1 step 1 until m do dy[i] := y[m + i];
    for i := 1 step 1 until m do
      dy[m + i] := (if i > 1 then y[i - 1] else 1 / (1 + t)) - 2 * y[i] + (if i < m then y[i + 1] else 1) - 0.01 * y[m + i]
  end chain;

  ininteger(0, n); ininteger(0, steps);
  begin
    array y[1:n];
    for i := 1 step 1 until n do y[i] := i / n;
    t := total := 0;
    for i := 1 step 1 until steps do rk4(chain, n, t, 0.001, y);
    for i := 1 step 1 until n do total := total + y[i];
    outinteger(1, 1000 * total); outstring(1, "\n")
  end
end
