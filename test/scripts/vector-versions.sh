#!/bin/bash
# A program that is built for any x86-64 has versions of its hot loops, and behaves the same in each.
source "$(dirname "$0")/../support/script.sh"
[ "$(uname -m)" = x86_64 ] || exit 77

cat >sweep.alg <<'END'
begin
  integer n, rounds, r; real sum;
  procedure sweep(a, b, d); value d; array a, b; integer d;
  begin integer i, k;
    for k := 1 step 1 until n do
    begin
      for i := 1 step 1 until n do a[i] := a[i] * 0.7 + b[i] * 0.1;
      if k = 90 + d & n < 1000 then goto early;
      a[k] := a[k] + 9 % (k - d)
    end;
  early: sum := sum + a[n] + k + i
  end;
  ininteger(0, n); ininteger(0, rounds);
  begin array a, b[1:n];
    for r := 1 step 1 until n do b[r] := sin(r) + 0.9;
    for r := 1 step 1 until rounds do sweep(a, b, r - 5);
    outreal(1, sum); outreal(1, (a[3] - 0.25) * 1e15)
  end
end
END

has_versions() {
    "$ALGOLC" --emit=asm "$@" >text.s
    grep -q algol_widest_vectors text.s
}
has_versions sweep.alg || fail "no versions"
expect_in text.s %ymm
expect_in text.s %zmm
expect_not_in text.s vfmadd
for flag in -O1 -Os --cpu=x86-64; do
    ! has_versions sweep.alg $flag || fail "versions under $flag"
done

# same INPUT COMMAND...: the output, the messages with their chain of calls, and the status are as at -O0.
same() {
    expect_equal "$("${@:2}" <<<"$1" 2>&1 || echo $?)" "$(./plain <<<"$1" 2>&1 || echo $?)"
}
"$ALGOLC" -O0 sweep.alg -o plain
"$ALGOLC" -g -O2 sweep.alg
for cap in sse2 avx2 avx512; do
    same "100 5" env ALGOL_VECTORS=$cap ./sweep
    same "100 9" env ALGOL_VECTORS=$cap ./sweep
done
expect_status 3 ./sweep <<<"100 9"
expect_in stderr "in sweep, at sweep.alg:9"
ALGOL_VECTORS=wide expect_status 0 ./sweep <<<"9 1"
expect_in stderr "ALGOL_VECTORS is none of"

# An interrupt finds the loop and its callers. It is sent once the program has computed for ten ticks of the clock.
./sweep <<<"300000 5" 2>stderr &
until [ "$(cut -d ' ' -f 14 /proc/$!/stat)" -ge 10 ]; do sleep 0.02; done
kill -TERM $!
wait $! || true
expect_equal "$(grep -c 'in sweep, at sweep.alg:[4-9]' stderr)" 1
expect_in stderr "in the program, at sweep.alg:16"

# Procedures that C calls choose for themselves.
cat >scale.alg <<'END'
integer procedure squares(n); value n; integer n;
begin integer i, s; for i := 1 step 1 until n do s := s + i * i % 7; squares := s end;
END
has_versions scale.alg || fail "no versions in a unit"
echo 'int squares(int); int main(void) { return squares(100) != 48307; }' >main.c
"$ALGOLC" -c scale.alg
"$ALGOLC" main.c scale.o -o unit
./unit

# A processor from before AVX, one without AVX2, and one whose system does not save the registers.
need qemu-x86_64
for processor in Opteron_G1 SandyBridge Haswell,-xsave; do
    expect_equal "$(qemu-x86_64 -cpu $processor ./sweep <<<"100 5" 2>/dev/null)" "$(./plain <<<"100 5")"
done
