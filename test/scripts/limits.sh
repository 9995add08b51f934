# The limits that docs/limits.md states: what is within them works, and what is not gets a short refusal.
source "$(dirname "$0")/../support/script.sh"

# The sanitizers reserve more address space than any cap allows.
grep -q '^ALGOLC_SANITIZE:BOOL=ON' "$BUILD/CMakeCache.txt" || ulimit -v $((2 * 1024 * 1024))

# repeat COUNT TEXT: each @ in the text becomes the number of the copy.
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        parts = split(text, part, "@")
        for (i = 1; i <= count; i++) { line = part[1]; for (j = 2; j <= parts; j++) line = line i part[j]; print line } }'
}

# program STATEMENTS: i is 7, though the optimiser cannot know it.
program() {
    echo "begin integer i, s; ininteger(0, i); $1; outinteger(1, s) end" >case.alg
}

prints() {
    program "$1"
    expect_status 0 "$ALGOLC" run -w case.alg <<<7
    expect_equal "$(cat stdout)" "$2 "
}

refused() {
    expect_status 1 "$ALGOLC" check "$1"
    expect_in stderr "$2"
    [ "$(wc -c <stderr)" -le 600 ] || fail "the refusal is long: $(cat stderr)"
}

prints "$(repeat 1000 'begin integer v@; v@ := s + 1; s := v@;') $(repeat 1000 end)" 1000
prints "s := $(repeat 1000 '(1 +') i $(repeat 1000 ')')" 1007
prints "$(repeat 1000 'for s := 1 step 1 until 1 do') s := s + i" 1008
prints "$(repeat 100000 's := s + i;')" 700000
prints "s := 0 $(repeat 10000 '+ i')" 70000
prints "$(repeat 5000 'if i * 700 < @ then s := @ else') s := -1" 4901
prints "for i := i, i do $(repeat 5000 'if i * 700 < @ then s := s + @ else') s := -1" 9802

program "$(repeat 100000 'write(')"
refused case.alg "nested more than 5000 deep"
program "s := $(repeat 1000000 '(')"
refused case.alg "nested more than 5000 deep"
program "$(repeat 200000 begin)"
expect_status 1 "$ALGOLC" check case.alg
expect_in stderr "nested more than 5000 deep"
program "s := 0 $(repeat 200000 '+ i')"
refused case.alg "more than 100000 operators"

{
    echo 'begin comment'
    head -c $((64 << 20)) < <(yes 'A line of a very long comment, of which there are about a million')
    echo '; outinteger(1, 64) end'
} >large.alg
expect_equal "$("$ALGOLC" run large.alg)" "64 "
truncate -s 10G large.alg
refused large.alg "larger than 128 MiB"
refused /dev/zero "larger than 128 MiB"

: >empty.alg
refused empty.alg "is empty"
refused "$ALGOLC" "a compiled program"
head -c 100000 < <(tail -c +2 "$ALGOLC") >binary.alg
refused binary.alg "is a binary file"
expect_status 2 "$ALGOLC" check .
expect_in stderr "Is a directory"
