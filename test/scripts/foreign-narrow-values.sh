# The upper bits of registers that carry narrow values between ALGOL and C, on each processor that can be run here.
# To see and to spoil those bits, the C side takes every value for a whole register.
source "$(dirname "$0")/../support/script.sh"
export XDG_CACHE_HOME=$BUILD/cache

cat >unit.alg <<'ALGOL'
real procedure half(i); value i; integer i; half := i / 2;
real procedure truth(b); value b; Boolean b; truth := if b then 1 else 0;
integer procedure twice(i); value i; integer i; twice := i + i;
Boolean procedure odd(i); value i; integer i; odd := i % 2 * 2 != i;
real procedure through(f, i); value i; integer procedure f; integer i; through := f(i + i) / 2;

real procedure outwards(i); value i; integer i;
begin
  integer procedure echo(i); value i; integer i; code;
  Boolean procedure deny(b); value b; Boolean b; code;
  outwards := echo(i + i) / 2 + (if deny(i > 0) then 100 else 0)
end;
ALGOL
cat >main.c <<'C'
#include <stdint.h>
#include <stdio.h>

// An integer that turns negative when it is doubled, and what it becomes.
#define LARGE (((int64_t)1 << (BITS - 2)) + 1)
#define DOUBLED (2 - ((int64_t)1 << (BITS - 1)))

double half(int64_t), truth(int64_t), through(int64_t (*)(int64_t), int64_t), outwards(int64_t);
int64_t twice(int64_t), odd(int64_t);

#ifdef __riscv
typedef int64_t Extended;
static int64_t spoilt(int64_t value, int bits) { return value; }
#else
typedef int32_t Extended;
static int64_t spoilt(int64_t value, int bits) { return value ^ (int64_t)(UINT64_C(0x5555555555555555) << bits); }
#endif

static int failures;
#define CHECK(condition) ((condition) ? 0 : (fprintf(stderr, "not so: %s\n", #condition), failures++))

int64_t echo(int64_t i) {
    CHECK((Extended)i == DOUBLED);
    return spoilt(DOUBLED, BITS);
}

int64_t deny(int64_t b) {
    CHECK((Extended)b == 1);
    return spoilt(0, 8);
}

int main(void) {
    CHECK(half(spoilt(-6, BITS)) == -3);
    CHECK(truth(spoilt(0, 8)) == 0);
    CHECK(truth(spoilt(1, 8)) == 1);
    CHECK(outwards(spoilt(LARGE, BITS)) == DOUBLED / 2);
    CHECK(through(echo, spoilt(LARGE, BITS)) == DOUBLED / 2);
    CHECK((uint8_t)odd(spoilt(-3, BITS)) == 1);
#ifndef __x86_64__ // where no caller counts on it; on AArch64, units of format 1 may
    CHECK((Extended)twice(spoilt(LARGE, BITS)) == DOUBLED);
    CHECK((Extended)odd(spoilt(-3, BITS)) == 1);
#endif
    return failures;
}
C

# A program, with the C that a compiler really makes: gcc leaves the whole product in the register.
cat >square.alg <<'ALGOL'
begin
  integer procedure square(n); value n; integer n; code;
  integer n;
  ininteger(0, n);
  outinteger(1, square(n));
  outinteger(1, sign(square(n)))
end
ALGOL
echo 'short square(short n) { return (short)(n * n); }' >square.c

for processor in x86_64 aarch64 riscv64; do
    target=$processor-linux-gnu
    if [ "$processor" != "$(uname -m)" ] && ! (need "$target-gcc" "qemu-$processor"); then
        continue
    fi
    for bits in 16 32; do
        { echo "#define BITS $bits" && cat main.c; } >"main-$bits.c"
        for level in -O0 -O2; do
            expect_status 0 "$ALGOLC" run --target="$target" --integer=$bits $level unit.alg "main-$bits.c"
        done
    done
    expect_equal "$("$ALGOLC" run --target="$target" --integer=16 square.alg square.c <<<200)" "-25536 -1 "
done
