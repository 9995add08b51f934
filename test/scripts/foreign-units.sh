# Separate compilation between ALGOL units.
source "$(dirname "$0")/../support/script.sh"

cat >unit.alg <<'ALGOL'
real procedure sum(i, n, term); value n; integer i, n; real term;
begin real s; for i := 1 step 1 until n do s := s + term; sum := s end;

procedure leave(s, n, l); value n; switch s; integer n; label l;
begin if n > 0 then go to s[n]; go to l end;

real procedure corner(a, b); value b; real array a, b;
begin b[2, 0] := 5; a[2, 0] := a[2, 0] + b[2, 0]; corner := a[-1, 1] end;

procedure apply(p, x, text); procedure p; string text;
begin outstring(1, text); p(x) end;

integer procedure ping(n); value n; integer n;
begin
  own integer calls;
  integer procedure pong(n); value n; integer n; code;
  calls := calls + 1;
  if n > 0 then pong(n - 1);
  ping := calls
end;

real procedure log(x); value x; real x; log := ln(x) / ln(2);

procedure fail(a); integer array a;
  a[9] := 0;
ALGOL
cat >main.alg <<'ALGOL'
integer procedure ping(n); value n; integer n; code;
integer procedure pong(n); value n; integer n; pong := ping(n);
begin
  real procedure sum(i, n, term); value n; integer i, n; real term; code;
  procedure leave(s, n, l); value n; switch s; integer n; label l; code;
  real procedure corner(a, b); value b; real array a, b; code;
  procedure apply(p, x, text); procedure p; string text; code;
  real procedure log(x); value x; real x; code;
  procedure fail(a); integer array a; code;
  procedure double(k); integer k; k := 2 * k;
  switch s := first, second;
  real array a, b[-1:2, 0:1];
  integer array small[1:2];
  integer k;
  a[-1, 1] := 8; a[1, 0] := 3;
  outreal(1, sum(k, 4, k * k)); outreal(1, sum(k, 2, a[k, 0]));
  outreal(1, corner(a, b)); outreal(1, a[2, 0]); outreal(1, b[2, 0]);
  apply(double, k, "text "); outinteger(1, k);
  outinteger(1, ping(3)); outreal(1, log(8));
  leave(s, 2, first);
first: outstring(1, "wrong");
second: leave(s, 0, last); outstring(1, "wrong");
last: fail(small)
end
ALGOL
check_run() {
    expect_status 3 "$@"
    expect_equal "$(cat stdout)" "30 3 8 5 0 text 6 4 3 "
    expect_in stderr "in fail, at unit.alg:25"
    expect_in stderr "in the program, at main.alg:23"
}
check_run "$ALGOLC" run main.alg unit.alg
expect_status 0 "$ALGOLC" -c unit.alg -O0
expect_in stderr "will know this procedure as 'log_alg'"
check_run "$ALGOLC" run main.alg unit.o
"$ALGOLC" -w -c unit.alg && "$ALGOLC" -c main.alg && ar rc libunit.a unit.o
"$ALGOLC" main.o -L. -lunit -o program
check_run ./program
readelf -d program >dynamic
expect_not_in dynamic libffi

# A library shares the program's runtime, so a jump can leave it.
sed '/^integer procedure ping/,/^end/s/if n > 0 then pong(n - 1)/calls := 4/; s/^  integer procedure pong.*//' unit.alg >closed.alg
mkdir shared && cp closed.alg shared/unit.alg
(cd shared && "$ALGOLC" -w --shared unit.alg -o libunit.so)
check_run "$ALGOLC" run main.alg -Lshared -lunit

# Headings are compared, wherever the other one is.
cat >wrong.alg <<'ALGOL'
begin
  real procedure sum(i, n, term); integer i, n; real term; code;
  integer k;
  outreal(1, sum(k, 3, k))
end
ALGOL
"$ALGOLC" -w -c closed.alg && ar rc libclosed.a closed.o && "$ALGOLC" -c wrong.alg
for inputs in "wrong.alg closed.alg" "wrong.alg closed.o" "wrong.o libclosed.a" "wrong.alg -Lshared -lunit"; do
    expect_status 1 "$ALGOLC" -w $inputs -o wrong
    grep -q "^wrong.alg:2:.*this heading of 'sum' differs from that of its definition, at .*alg:1" stderr || fail "$(cat stderr)"
    expect_in stderr "real*64 procedure (integer*32, value integer*32, real*64)"
    [ ! -e wrong ] || fail "a program was written"
done
expect_status 1 "$ALGOLC" --integer=64 main.alg unit.o
expect_in stderr "this heading of 'leave' differs"

# Another linker cannot compare them, and the call does.
"$ALGOLC" --emit=runtime
cc wrong.o closed.o libalgol.a -lm -o wrong
expect_status 3 ./wrong
expect_in stderr "'sum' was compiled with another heading"

echo 'begin procedure away(l); label l; code; away(l); l: end' >away.alg
expect_status 1 "$ALGOLC" away.alg
expect_in stderr "no ALGOL unit that is linked defines the code procedure 'away'"

# A unit of another format is refused.
LC_ALL=C sed 's/unit\t1\t/unit\t0\t/' unit.o >old.o
expect_status 1 "$ALGOLC" main.alg old.o
expect_in stderr "'unit.alg' was compiled to unit format 0"

expect_status 1 "$ALGOLC" closed.o
expect_in stderr "no program to call them"
expect_status 2 "$ALGOLC" --shared main.alg
expect_in stderr "holds a program"

# Whetstone's complete procedures, with the caller in each form.
cat >complete.alg <<'ALGOL'
!real !procedure twice(t); !real t; twice := t + t;
ALGOL
cat >stropped.alg <<'ALGOL'
!begin !real !procedure twice(t); !real t; !code; open(30); output(30, twice(4)); close(30) !end|
ALGOL
sed -E 's/!([a-z]+)/<\1>/g; :more; s/<([a-z])/_\1</; t more; s/<>//g' stropped.alg >underlined.alg
tr 'a-z!' 'A-Z*' <stropped.alg >five.alg
"$ALGOLC" -c complete.alg
for form in stropped underlined five; do
    expect_status 0 "$ALGOLC" run --dialect=kdf9 $form.alg complete.o
    expect_in stdout "+8.0000"
done
expect_status 1 "$ALGOLC" check --strict stropped.alg

# make rebuilds by the dependencies.
mkdir 'a $b' && cp closed.alg 'a $b/c#.alg'
"$ALGOLC" -w -c 'a $b/c#.alg' -MD -o dep.o
printf 'dep.o:\n\t@echo stale\ninclude dep.d\n' >Makefile
touch -d '1 hour ago' 'a $b/c#.alg'
expect_status 0 make -q dep.o
touch -d '2 hours ago' dep.o
expect_status 1 make -q dep.o
"$ALGOLC" main.alg unit.o -MF named.d
expect_equal "$(cat named.d)" "main: main.alg unit.o"
