# --report: the table of procedures, labels and ends.
source "$(dirname "$0")/../support/script.sh"

cat >walk.alg <<'END'
begin
  integer i, j; real array a[1:2];
  procedure outermost(n); value n; integer n;
  begin
    real x;
    procedure inner; again: x := n;
    inner
  end;
  for i := 1 do
  begin
17: outermost(i)
  end;
  outinteger(1, 42)
end
END
table='P outermost LINE     3
P inner     LINE     6
L again     LINE     6
E           LINE     8
L 17        LINE    11
E           LINE    12
E           LINE    14
PROGRAM     LINE    14
SCALARS              3'

expect_status 0 "$ALGOLC" check -w --report walk.alg
expect_equal "$(cat stdout)" "$table"

# Standard output is left to the program, or to the emitted text.
expect_status 0 "$ALGOLC" run -w -O0 --report walk.alg
expect_equal "$(cat stderr)" "$table"
expect_equal "$(cat stdout)" "42 "
expect_status 0 "$ALGOLC" -w --emit=ir --report walk.alg
expect_equal "$(cat stderr)" "$table"

echo 'procedure extra; begin end;' >more.alg
expect_status 0 "$ALGOLC" check -w --report walk.alg more.alg
expect_in stdout 'P extra     LINE     1 OF more.alg'

echo 'begin here: x := 1 end' >wrong.alg
expect_status 1 "$ALGOLC" check --report wrong.alg
expect_equal "$(cat stdout)" ""
