# --listing numbers the source and marks its errors.
source "$(dirname "$0")/../support/script.sh"

printf '%s\n' 'HPAL,L' '' 'BEGIN INTEGER I;' '  I←J' 'END$' >wrong.alg
expect_status 1 "$ALGOLC" check --listing wrong.alg
expect_equal "$(cat stdout)" '001       HPAL,L
003       BEGIN INTEGER I;
004         I←J
***** 010     ^
005       END$
ERRORS=001'
expect_in stderr "'J' is not declared"

# A program that runs keeps standard output to itself.
echo 'begin outinteger(1, 7) end' >right.alg
expect_status 0 "$ALGOLC" run --listing right.alg
expect_equal "$(cat stdout)" '7 '
expect_equal "$(cat stderr)" $'001       begin outinteger(1, 7) end\nERRORS=000'
