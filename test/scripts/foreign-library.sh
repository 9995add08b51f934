# ALGOL procedures called from a C program.
source "$(dirname "$0")/../support/script.sh"

cp "$ROOT"/examples/foreign/{numerics.alg,use-numerics.c} .
expected=$'4\n-1 4\n4.5'
"$ALGOLC" build --shared --header numerics.alg -o libnumerics.so
cc use-numerics.c -L. -lnumerics -Wl,-rpath,. -o use-numerics
expect_equal "$(./use-numerics)" "$expected"
rm numerics.h
"$ALGOLC" --header numerics.alg use-numerics.c -o together
expect_equal "$(./together)" "$expected"

cat >unit.alg <<'ALGOL'
Boolean procedure greet(text, int, done); value int; string text; integer int; Boolean done;
begin outstring(1, text); outinteger(1, length(text) + int); done := true; greet := int < 0 end;

integer procedure copied(a); value a; integer array a;
begin a[0] := a[0] + 1; copied := a[0] end;

procedure visit(p); procedure p;
begin real array a[1:2]; a[2] := 0.5; p(3, a, "seen") end;

procedure huge(n); value n; integer n;
begin
  real array a[1:n];
  a[n] := 1; outreal(1, a[n])
end;

procedure jump(l); label l; go to l;
ALGOL
cat >main.c <<'C'
#include "api.h"
#include <stdio.h>
static void show(int32_t i, double *a, const char *s) { printf("%d %g %s ", i, a[1], s); }
int main(void) {
    bool done = false;
    printf("%d ", greet("four", -1, &done));
    int32_t one[] = {6};
    ALGOL_ARRAY(1) a = {one, ALGOL_INT32, 1, 1, {{0, 1}}};
    printf("%d %d ", done, copied_bounds(&a));
    printf("%d ", one[0]);
    visit(show);
    huge(1000);
    huge(2000000000);
}
C
"$ALGOLC" -c unit.alg --header api.h
expect_in api.h "There is no plain jump, because 'l' is a label"
"$ALGOLC" --emit=runtime -o runtime.a
cc -Wall -Werror main.c unit.o runtime.a -lm -o main
ulimit -S -s 8192
expect_status 3 ./main
expect_equal "$(cat stdout)" "four3 1 1 7 6 3 0.5 seen 1 "
expect_in stderr "unit.alg:12: run-time error: the array 'a' is too big"

# A library can be loaded and unloaded more than once.
cat >load.c <<'C'
#include <dlfcn.h>
int main(void) {
    for (int i = 1; i <= 2; i++) {
        void *library = dlopen("./unit.so", RTLD_NOW);
        ((void (*)(int))dlsym(library, "huge"))(i);
        dlclose(library);
    }
}
C
"$ALGOLC" --shared unit.alg && cc load.c -o load
expect_equal "$(./load)" "1 1 "
