# The commands, their exit statuses, and the form of messages.
source "$(dirname "$0")/../support/script.sh"

echo 'begin integer spare; outinteger(1, 6 * 7) end' >answer.alg
printf 'begin\n  integer total, x;\n  x := totl + 1\nend\n' >wrong.alg

expect_status 0 "$ALGOLC" --version
expect_in stdout "algolc 0."
expect_status 0 "$ALGOLC" --help
expect_in stdout "--dialect=NAME"

# Building is the default, and the program needs only the C library.
expect_status 0 "$ALGOLC" answer.alg
expect_in stderr "answer.alg:1:15: warning: 'spare' is declared but never used"
expect_equal "$(./answer)" "42 "
ldd answer | grep -v 'libc\.so\|libm\.so\|ld-linux\|vdso' >others || true
expect_equal "$(cat others)" ""
rm answer others

# run and check leave no files.
expect_status 0 "$ALGOLC" run -w answer.alg
expect_equal "$(cat stdout stderr)" "42 "
expect_status 0 "$ALGOLC" check -w answer.alg
expect_equal "$(ls | xargs)" "answer.alg stderr stdout wrong.alg"
expect_status 1 "$ALGOLC" check -Werror answer.alg
expect_in stderr "is declared but never used"
expect_status 0 "$ALGOLC" check -v answer.alg
expect_in stderr "the dialect is algol60, because"

# A failed build leaves the old output alone.
echo old >kept
expect_status 1 "$ALGOLC" build wrong.alg -o kept
expect_equal "$(cat kept)" old
expect_equal "$(cat stderr)" "wrong.alg:3:8: error: 'totl' is not declared
    3 |   x := totl + 1
      |        ^~~~ did you mean 'total'?"
expect_status 1 "$ALGOLC" check --color=always wrong.alg
expect_in stderr $'\033[1;31merror:'

for form in 'ast:(call outinteger' 'ir:function @the program' 'llvm:i32 @main(' 'asm:algol_main'; do
    expect_status 0 "$ALGOLC" -w "--emit=${form%%:*}" answer.alg
    expect_in stdout "${form#*:}"
done
expect_status 0 "$ALGOLC" -w -c answer.alg
expect_in answer.o ELF

for words in '' missing.alg 'answer.alg -O7' 'answer.alg --dialect=fortran' 'answer.alg --stack=much' 'answer.alg -o' \
    'answer.alg --cpu=abacus' 'answer.alg -c --target=abacus' 'run answer.alg -o x' 'answer.alg --strikt'; do
    expect_status 2 "$ALGOLC" $words
    expect_in stderr "algolc: error: "
done
expect_in stderr "did you mean '--strict'?"

# The checks are on unless they are turned off.
echo 'begin array a[1:2, 1:2]; a[1, length("abc")] := 1 end' >outside.alg
expect_status 0 "$ALGOLC" -O3 outside.alg
expect_status 3 ./outside
expect_in stderr "is outside a["
expect_status 0 "$ALGOLC" run --no-checks outside.alg

# --stack decides what fits.
echo 'begin integer n; n := 1000000; begin array a[1:n]; a[n] := 1; outreal(1, a[n]) end end' >large.alg
expect_status 3 "$ALGOLC" run --stack=4M large.alg
expect_in stderr "the array 'a' is too big"
expect_status 0 "$ALGOLC" run --stack=16M large.alg
"$ALGOLC" large.alg
expect_equal "$(ulimit -v 300000 && ./large)" "1 "

# A sum of reals is regrouped only on request.
echo 'begin integer n, i; real s; ininteger(0, n); begin array a[1:n];
      inreal(0, a[n]); for i := 1 step 1 until n do s := s + a[i]; outreal(1, s) end end' >sum.alg
expect_status 0 "$ALGOLC" --emit=llvm sum.alg
expect_not_in stdout reassoc
expect_status 0 "$ALGOLC" --emit=llvm --fast-math sum.alg
expect_in stdout "fadd reassoc"
