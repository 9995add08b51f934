# An actual that was evaluated early, or only once, fails with the very chain of calls that it has at -O0.
source "$(dirname "$0")/../support/script.sh"

for program in "$ROOT"/test/programs/algol60/name-actual-fails-*.alg; do
    expect_status 3 "$ALGOLC" run -O0 "$program"
    expected=$(cat stderr)
    expect_status 3 "$ALGOLC" run -O3 "$program"
    expect_equal "$(cat stderr)" "$expected"
done
