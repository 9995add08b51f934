# The reducer of random programs. A width of integer that changes the output stands in for a fault.
source "$(dirname "$0")/../support/script.sh"

for ((seed = 1; ; seed++)); do
    ((seed < 200)) || fail "no program depends on the width of integers"
    "$BUILD/random-programs" print $seed >whole.alg 2>flags
    [ "$(cat flags)" = "--dialect=algol60 --integer=32" ] || continue
    ! "$BUILD/random-programs" reduce $seed "-O0 --integer=64" >small.alg 2>flags || break
    expect_in flags "these options change nothing"
done
(($(wc -l <whole.alg) > 40 && $(wc -l <small.alg) <= 10)) || fail "it is not small: $(cat small.alg)"
"$ALGOLC" run -w -O0 small.alg >narrow 2>&1 || expect_in narrow "run-time error"
"$ALGOLC" run -w -O0 --integer=64 small.alg >wide 2>&1 || expect_in wide "run-time error"
! cmp -s narrow wide || fail "the difference has been lost: $(cat small.alg)"
