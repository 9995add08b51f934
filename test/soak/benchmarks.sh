# The benchmarks still give their recorded results, however those are spaced.
source "$(dirname "$0")/../support/script.sh"

for source in "$ROOT"/bench/{native,further,period,styles,untuned,cliffs}/*.alg; do
    expect_status 0 "$ALGOLC" run -O3 "$source" <"${source%.alg}.in"
    expect_equal "$(xargs <stdout)" "$(xargs <"${source%.alg}.out")"
done

# So long a program has parts that are optimised only lightly.
expect_status 0 "$ALGOLC" run -w -O0 "$ROOT/bench/compile/long-program.alg" <<<20
mv stdout unoptimised
expect_status 0 "$ALGOLC" run -w -O2 "$ROOT/bench/compile/long-program.alg" <<<20
cmp stdout unoptimised || fail "the long program prints something else when optimised"
