# The standard examples print what they should, and the benchmarks still give their recorded results.
source "$(dirname "$0")/../support/script.sh"

for example in 'man-or-boy:k = 10 gives -67' 'jensen:1.6449' 'queens:92 solutions' 'romberg:3.14159265359'; do
    expect_status 0 "$ALGOLC" run -Werror "$ROOT/examples/${example%%:*}.alg"
    expect_in stdout "${example#*:}"
done

for source in "$ROOT"/bench/{native,further}/*.alg; do
    expect_status 0 "$ALGOLC" run -O3 "$source" <"${source%.alg}.in"
    cmp stdout "${source%.alg}.out" || fail "${source##*/} prints something else"
done

# So long a program has parts that are optimised only lightly.
expect_status 0 "$ALGOLC" run -w -O0 "$ROOT/bench/compile/long-program.alg" <<<20
mv stdout unoptimised
expect_status 0 "$ALGOLC" run -w -O2 "$ROOT/bench/compile/long-program.alg" <<<20
cmp stdout unoptimised || fail "the long program prints something else when optimised"
