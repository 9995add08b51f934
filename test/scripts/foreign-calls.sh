# Calling C: each kind of parameter, each kind of input, and what goes wrong.
source "$(dirname "$0")/../support/script.sh"

expect_equal "$("$ALGOLC" run "$ROOT/examples/foreign/libm.alg")" "3 120 0.75 6 "

cat >calls.c <<'C'
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
double mix(int32_t i, double x, bool b, const char *s) { printf("[%d %g %d %s]", i, x, b, s); return x / 2; }
void change(int32_t *i, double *x, bool *b) { ++*i; *x *= 2; *b = !*b; }
int32_t peek(const int32_t *i) { return *i; }
void fill(double *a, int32_t n) { for (int i = 0; i < n; i++) a[i] = 10 + i; }
bool odd(int32_t i) { return i % 2; }
int16_t narrow(int16_t i) { return (int16_t)(i - 1); }
C
cat >calls.alg <<'ALGOL'
begin
  real procedure mix(i, x, b, s); value i, x, b; integer i; real x; Boolean b; string s; code;
  procedure change(i, x, b); integer i; real x; Boolean b; code;
  procedure fill(a, n); value n; real array a; integer n; code;
  procedure fill from(first, n); value n; real first; integer n; code "fill";
  real array m[1:2, 0:1];
  integer i, k; real x; Boolean b;
  outreal(1, mix(-3, 5, true, "text"));
  i := 1; x := 1.5;
  change(i, x, b); outinteger(1, i); outreal(1, x); outinteger(1, if b then 1 else 0);
  comment Actuals of the other type are converted both ways;
  change(x, i, b); outinteger(1, i); outreal(1, x);
  begin
    integer procedure peek(i); integer i; code;
    Boolean procedure odd(i); value i; integer i; code;
    if odd(3) & !odd(4) then outinteger(1, peek(i + 5))
  end;
  fill(m, 4); outreal(1, m[2, 0]);
  fill from(m[1, 1], 2);
  for i := 1, 2 do for k := 0, 1 do outreal(1, m[i, k])
end
ALGOL
expected="[-3 5 1 text]2.5 2 3 1 4 4 9 12 10 10 11 13 "
mkdir lib
cc -c -fPIC calls.c && ar rc lib/libstatic.a calls.o && cc -shared calls.o -o lib/libdynamic.so
expect_equal "$("$ALGOLC" run -O0 calls.alg calls.c)" "$expected"
for inputs in calls.o lib/libstatic.a "-Llib -lstatic" "-L lib -l dynamic" lib/libdynamic.so; do
    expect_equal "$("$ALGOLC" run calls.alg $inputs)" "$expected"
done
"$ALGOLC" calls.alg calls.c
expect_equal "$(./calls)" "$expected"
readelf -d calls >dynamic
expect_not_in dynamic libffi

echo 'begin integer procedure narrow(i); value i; integer i; code; outinteger(1, narrow(-300)) end' >narrow.alg
expect_equal "$("$ALGOLC" run --integer=16 narrow.alg calls.o)" "-301 "

echo 'begin procedure change(i, x, b); integer i; real x; Boolean b; code; real x; Boolean b; change(1, x, b) end' >constant.alg
expect_status 3 "$ALGOLC" run constant.alg calls.o
expect_in stderr "its actual is not a variable"

# Exports take the place neither of what they wrap nor of a C function of their name.
cat >wrap.alg <<'ALGOL'
integer procedure peek(i); value i; integer i;
begin integer procedure inner(i); integer i; code "peek"; peek := inner(i) + 1 end;
procedure odd; outinteger(1, peek(1));
begin odd end
ALGOL
expect_equal "$("$ALGOLC" run wrap.alg calls.o)" "2 "

# A missing symbol is reported at its declaration, also from an object, and the old output stays.
cat >missing.alg <<'ALGOL'
begin
  procedure absent(i); value i; integer i; code;
  procedure renamed; code "no_such_function";
  procedure unused; code;
  absent(1); renamed
end
ALGOL
"$ALGOLC" -w -c missing.alg
echo old >missing
for command in "run missing.alg" "missing.alg calls.o" "missing.o -o missing"; do
    expect_status 1 "$ALGOLC" $command -w
    grep -q "^missing.alg:2:.*error: nothing that is linked defines 'absent'" stderr || fail "$(cat stderr)"
    grep -q "^missing.alg:3:.*error: .*'no_such_function'" stderr || fail "$(cat stderr)"
    expect_not_in stderr unused
    expect_not_in stderr "undefined reference"
done
expect_equal "$(cat missing)" old

echo 'begin procedure p(l); label l; code "puts"; p(l); l: end' >label.alg
expect_status 1 "$ALGOLC" check label.alg
expect_in stderr "a code procedure cannot take a label"
echo 'begin procedure p; code "two words"; p end' >symbol.alg
expect_status 1 "$ALGOLC" check symbol.alg
expect_in stderr "'two words' cannot be the name of a C function"
echo 'int broken(' >broken.c
expect_status 1 "$ALGOLC" calls.alg broken.c
expect_in stderr "'broken.c' cannot be compiled"
expect_status 2 "$ALGOLC" calls.alg nowhere.o
expect_in stderr "cannot read 'nowhere.o'"
expect_status 2 "$ALGOLC" -c calls.alg calls.c

mkdir temporary
TMPDIR=$PWD/temporary "$ALGOLC" run calls.alg calls.c >/dev/null
expect_equal "$(ls -A temporary)" ""
