# C calling ALGOL procedures back.
source "$(dirname "$0")/../support/script.sh"

expect_equal "$("$ALGOLC" run "$ROOT/examples/foreign/sort.alg" --integer=64)" "9 16 4 1 25 "

cat >back.c <<'C'
#include <malloc.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
double twice(double (*f)(double), double x) { double y = f(f(x)); printf("returned "); return y; }
void every(bool (*p)(int32_t, double, bool, const char *, int32_t *, double *), int32_t (*q)(void)) {
    int32_t i = 5;
    double a[] = {1, 2};
    bool result = p(-7, 0.5, true, "word", &i, a);
    printf("%d %d %g %d ", result, i, a[1], q());
}
void call(void (*p)(void)) { p(); }
int32_t heap(void) { return (int32_t)mallinfo2().uordblks; }
static void *start(void *p) { ((void (*)(void))p)(); return NULL; }
void elsewhere(void (*p)(void)) { pthread_t t; pthread_create(&t, NULL, start, (void *)p); pthread_join(t, NULL); }
C
cc -c back.c
cat >back.alg <<'ALGOL'
begin
  real procedure twice(f, x); value x; real procedure f; real x; code;
  procedure every(p, q); Boolean procedure p; integer procedure q; code;
  procedure call(p); procedure p; code;
  procedure elsewhere(p); procedure p; code;
  integer procedure heap; code;

  comment Each activation passes a function of its own, from inside the call of the one before;
  real procedure nest(n); value n; integer n;
  begin
    real procedure add(x); value x; real x; add := x + n + (if n > 1 & x = 0 then nest(n - 1) else 0);
    nest := twice(add, 0)
  end;
  real procedure hand on(f); real procedure f; hand on := twice(f, 16);
  Boolean procedure all(i, x, b, s, j, a); value i, x, b; integer i, j; real x; Boolean b; string s; real array a;
    begin outinteger(1, i); outreal(1, x); outstring(1, s); outinteger(1, length(s)); j := j + 1; a[2] := a[1] + 8; all := b end;
  integer procedure minus; minus := -1;
  real procedure leave(x); value x; real x; go to left;
  procedure inner; twice(leave, 1);
  procedure big; begin real array a[1:10000]; a[10000] := 7; outreal(1, a[10000]) end;
  integer round, before;

  outreal(1, nest(2)); outreal(1, hand on(sqrt)); every(all, minus); elsewhere(big);
again:
  call(inner);
  outstring(1, "not reached");
left:
  round := round + 1;
  if round = 100 then before := heap;
  if round < 1000 then go to again;
  outinteger(1, heap - before)
end
ALGOL
for level in -O0 -O2; do
    "$ALGOLC" $level back.alg back.o
    expect_equal "$(./back)" "returned returned 6 returned 2 -7 0.5 word4 1 6 9 -1 7 0 "
done
readelf -lW back | grep GNU_STACK >stack
expect_not_in stack RWE

# Linking an object finds out for itself that libffi is needed.
"$ALGOLC" -c back.alg -o separate.o
expect_equal "$("$ALGOLC" run separate.o back.o)" "$(./back)"

cat >fails.alg <<'ALGOL'
begin
  procedure call(p); procedure p; code;
  integer array a[1:2];
  procedure wrong;
    a[a[1]] := 1;
  outstring(1, "before");
  call(wrong)
end
ALGOL
expect_status 3 "$ALGOLC" run fails.alg back.o
expect_equal "$(cat stdout)" before
expect_in stderr "in wrong, at fails.alg:5"
expect_in stderr "in the program, at fails.alg:7"

echo 'begin procedure call(p); procedure p; code; procedure p(l); label l; ; call(p) end' >label.alg
expect_status 3 "$ALGOLC" run label.alg back.o
expect_in stderr "'p' cannot be called from C or Fortran: 'l' is a label"
echo 'begin procedure elsewhere(p); procedure p; code; procedure p; go to l; elsewhere(p); l: end' >thread.alg
expect_status 3 "$ALGOLC" run thread.alg back.o
expect_in stderr "in another thread"
