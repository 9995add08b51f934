# Other processors: what needs no tools of theirs.
source "$(dirname "$0")/../support/script.sh"

cp "$ROOT/examples/man-or-boy.alg" program.alg
mkdir empty
for pair in aarch64:AArch64 riscv64:RISC-V; do
    target=${pair%:*}-linux-gnu
    PATH=$PWD/empty "$ALGOLC" -c program.alg --target=$target
    readelf -h program.o >header
    expect_in header "${pair#*:}"
    expect_status 2 env PATH="$PWD/empty" "$ALGOLC" program.alg --target=$target
    expect_in stderr "Debian's package is gcc-$target"
done
expect_in header "double-float ABI"

expect_status 2 "$ALGOLC" -c program.alg --target=i686-linux-gnu
expect_in stderr "unknown target 'i686-linux-gnu'"
[ "$(uname -m)" = riscv64 ] || expect_status 2 "$ALGOLC" -c program.alg --target=riscv64-linux-gnu --cpu=native
