#!/bin/bash
# Runs one test program at each of some levels, in an empty folder, and checks the result.
#
#     run-case.sh ALGOLC NAME.alg "LEVEL..." [FLAG...]
#
# docs/contributing.md describes the files beside NAME.alg that say what is expected.
set -u
export LC_ALL=C
algolc=$1 case=${2%.alg} levels=$3
shift 3
flags=("$@")
[ -f "$case.flags" ] && read -ra more <"$case.flags" && flags+=("${more[@]}")
stage=ok number=-
[ -f "$case.fail" ] && read -r stage number <"$case.fail"
input=/dev/null
[ -f "$case.in" ] && input=$case.in
messages=$case.err
[[ ${flags[*]} = *--target=cpm* && -f $case.cpm-err ]] && messages=$case.cpm-err
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "${case##*/} $level: $*"
    cat "$scratch/errors"
    exit 1
}

if [ "$stage" != ok ] && [ "$number" = - ] && ! grep -qsv '^!' "$messages"; then
    echo "${case##*/}: a case that fails needs an error number, or a message in ${case##*/}.err"
    exit 1
fi

# Drops CRs, blanks at the ends of lines, and blank lines at either end.
significant() {
    tr -d '\r' <"$1" | awk '{ sub(/[ \t]+$/, "") } $0 == "" { gap += seen; next } { for (; gap > 0; gap--) print ""; print; seen = 1 }'
}

# expect STATUS [FLAG...]
expect() {
    rm -rf "$scratch/run" && mkdir "$scratch/run"
    (cd "$scratch/run" && "$algolc" run "$case.alg" "$level" "${@:2}" "${flags[@]}") <"$input" >"$scratch/output" 2>"$scratch/errors"
    local status=$?
    [ "$status" = "$1" ] || fail "exit status $status, expected $1"
    [ "$status" = 0 ] || [ -s "$scratch/errors" ] || fail "failed without a message"
    ! grep -q 'internal error\|Sanitizer' "$scratch/errors" || fail "the compiler failed"
}

expect_output() {
    local expected=/dev/null
    [ -f "$case.out" ] && expected=$case.out
    cmp -s "$expected" "$scratch/output" || diff -a <(significant "$expected") <(significant "$scratch/output") || fail "wrong output"
}

expect_messages() {
    [ "$number" = - ] || grep -qF -e " $number]" "$scratch/errors" || fail "the original's error number $number is not shown"
    [ -f "$messages" ] || return 0
    while IFS= read -r line; do
        case $line in
        '!'*) ! grep -qF -e "${line#!}" "$scratch/errors" || fail "standard error has: ${line#!}" ;;
        *) grep -qF -e "$line" "$scratch/errors" || fail "standard error lacks: $line" ;;
        esac
    done <"$messages"
}

for level in $levels; do
    case $stage in
    ok) expect 0 && expect_output ;;
    run) expect 3 && expect_output ;;
    compile) expect 1 ;;
    strict)
        expect 0
        [ ! -s "$case.out" ] || expect_output
        expect 1 --strict
        ;;
    *) fail "unknown stage '$stage'" ;;
    esac
    expect_messages
    [ "$stage" != compile ] || break
done
