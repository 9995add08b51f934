# valgrind finds nothing in a correct program, and names the ALGOL line of a wrong one.
source "$(dirname "$0")/../support/script.sh"
need valgrind

cat >wrong.c <<'C'
#include <stdlib.h>
int past(int i) { volatile char *p = calloc(1, 1); int c = p[i]; free((char *)p); return c; }
C
cat >program.alg <<'ALGOL'
begin
  integer procedure past(i); value i; integer i; code;
  procedure look(i); value i; integer i;
  begin
    real array a[1:1000000];
    a[1000000] := past(i)
  end;
  integer i;
  ininteger(0, i);
  look(i)
end
ALGOL
"$ALGOLC" -g -O0 program.alg wrong.c
check=(valgrind -q --error-exitcode=9 ./program)
expect_status 0 "${check[@]}" <<<0
expect_status 9 "${check[@]}" <<<1
grep -q 'look.* (program.alg:6)' stderr || fail "$(cat stderr)"
grep -q 'the program.* (program.alg:10)' stderr || fail "$(cat stderr)"
