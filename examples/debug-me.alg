comment A program with an error in its last line, for the session in docs/gdb.md;
begin
  integer n;
  real array grid[-1:1, 2:3];
  Boolean flag;

  real procedure outer(size, m, term, title); value size; integer size; real array m; real term; string title;
  begin
    integer array row[-size:size];
    real unused;
    procedure fill(k); value k; integer k;
    begin
      row[k] := 7 * k;
      m[0, 3] := term
    end;
    unused := 2.5;
    fill(-1);
    outer := m[0, 3] + row[size]
  end;

  real procedure square(x); value x; real x;
    square := x * x;

  n := 2; flag := true;
  grid[1, 2] := 1.5;
  outreal(1, outer(n, grid, n + 0.25, "hello"));
  begin
    integer n;
    n := 40;
    outreal(1, square(n))
  end;
  grid[n, 2] := 0
end
