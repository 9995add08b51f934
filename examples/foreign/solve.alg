comment Solves three linear equations with LAPACK:  algolc run solve.alg -llapack;
begin
  comment Fortran takes everything by address, so nothing is called by value;
  procedure dgesv(n, nrhs, a, lda, pivots, b, ldb, info);
    integer n, nrhs, lda, ldb, info; real array a, b; integer array pivots; code "dgesv_";

  comment Fortran stores by columns and ALGOL by rows, so the subscripts are a[column, row];
  real array a[1:3, 1:3], b[1:3];
  integer array pivots[1:3];
  integer i, info;

  procedure equation(row, x, y, z, sum); value row, x, y, z, sum; integer row; real x, y, z, sum;
    begin a[1, row] := x; a[2, row] := y; a[3, row] := z; b[row] := sum end;

  equation(1, 2, 1, -1, 8);
  equation(2, -3, -1, 2, -11);
  equation(3, -2, 1, 2, -3);
  dgesv(3, 1, a, 3, pivots, b, 3, info);
  if info != 0 then outstring(1, "singular") else for i := 1 step 1 until 3 do outreal(1, b[i]);
  outstring(1, "\n")
end
