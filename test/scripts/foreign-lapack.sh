# LAPACK, with no glue.
source "$(dirname "$0")/../support/script.sh"

echo 'int main(void) { return 0; }' | cc -x c - -llapack 2>/dev/null || need liblapack-dev
expect_equal "$("$ALGOLC" run "$ROOT/examples/foreign/solve.alg" -llapack)" "2 3 -1 "

# A row of a matrix, by its first element; and a string, for a CHARACTER.
cat >blas.alg <<'ALGOL'
begin
  real procedure ddot(n, x, dx, y, dy); integer n, dx, dy; real x, y; code;
  real procedure dlamch(what); string what; code;
  real array m[1:2, 1:2];
  m[1, 1] := 1; m[1, 2] := 2; m[2, 1] := 3; m[2, 2] := 4;
  outreal(1, ddot(2, m[2, 1], 1, m[1, 2], 2)); outreal(1, dlamch("Base"))
end
ALGOL
expect_equal "$("$ALGOLC" run blas.alg -llapack -lblas)" "22 2 "
