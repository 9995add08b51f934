# What every test in scripts/ starts with: an empty folder to work in, and a few assertions.
# The test has ALGOLC, the compiler, and BUILD, its build folder; ROOT is set to the checkout.
set -euo pipefail
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "line ${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# Skips the test, visibly, unless all these commands are installed.
need() {
    for tool; do
        command -v "$tool" >/dev/null || {
            echo "skipped: $tool is not installed"
            exit 77
        }
    done
}

# expect_status STATUS COMMAND...: leaves the command's output in the files stdout and stderr.
expect_status() {
    local status=0
    "${@:2}" >stdout 2>stderr || status=$?
    [ "$status" = "$1" ] || fail "'${*:2}' gave status $status, not $1: $(cat stderr)"
}

# expect_in FILE TEXT, and expect_not_in FILE TEXT
expect_in() {
    grep -qF -e "$2" "$1" || fail "$1 lacks '$2': $(head -c 2000 "$1")"
}

expect_not_in() {
    ! grep -qF -e "$2" "$1" || fail "$1 has '$2': $(head -c 2000 "$1")"
}

# expect_equal ACTUAL EXPECTED
expect_equal() {
    [ "$1" = "$2" ] || fail "got '$1', expected '$2'"
}
