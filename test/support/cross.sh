# Runs a sample of the test programs for $processor under qemu-user; in a soak, every conformance case.
source "$(dirname "${BASH_SOURCE[0]}")/script.sh"
target=$processor-linux-gnu
need "$target-gcc" "qemu-$processor"
export XDG_CACHE_HOME=$BUILD/cache

cases=("$ROOT"/test/conformance/algol60/{man-or-boy,goto-out-of-recursion,input-numbers,output-layout}.alg
    "$ROOT"/test/conformance/algol60/{real-to-integer-rounding,standard-functions,fault-subscript-range}.alg)
[ -z "${SOAK:-}" ] || cases=("$ROOT"/test/conformance/*/*.alg)
for case in "${cases[@]}"; do
    "$ROOT/test/run-case.sh" "$ALGOLC" "$case" -O2 --dialect="$(basename "$(dirname "$case")")" --target="$target"
done

# Arguments in registers and on the stack, narrow and negative ones, in both directions; and the chain of calls.
cat >abi.c <<'C'
#include <stdbool.h>
#include <stdint.h>
double back(int16_t, double, bool);
double many(int16_t a, double b, bool c, int16_t d, int16_t e, int16_t f, int16_t g, int16_t h, int16_t i, int16_t j) {
    return back((int16_t)(a + d + e + f + g + h + i + j), b, c) + (j < 0);
}
C
cat >abi.alg <<'ALGOL'
real procedure back(i, x, b); value i, x, b; integer i; real x; Boolean b; back := if b then i * x else 0;
begin
  real procedure many(a, b, c, d, e, f, g, h, i, j); value a, b, c, d, e, f, g, h, i, j;
    integer a, d, e, f, g, h, i, j; real b; Boolean c; code;
  integer procedure endless(n); value n; integer n; endless := endless(n + 1) % 2 + n;
  outreal(1, many(-1, 0.5, true, 2, 3, 4, 5, 6, 7, -30));
  endless(0)
end
ALGOL
for level in -O0 -O2; do
    expect_status 3 "$ALGOLC" run $level --target="$target" --integer=16 --stack=1M abi.alg abi.c
    expect_equal "$(cat stdout)" "-1 "
    expect_in stderr "the stack of 1024 KiB is used up"
    expect_in stderr "in endless, at abi.alg:5"
done
