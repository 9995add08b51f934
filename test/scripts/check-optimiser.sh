# --check-optimiser. The optimiser makes no mistake to order, but --no-checks removes checks that a wrong program needs.
source "$(dirname "$0")/../support/script.sh"

# expect_blame TEXT CLAIM [FLAG...]
expect_blame() {
    echo "$1" >wrong.alg
    expect_status 3 "$ALGOLC" run -w --no-checks --check-optimiser wrong.alg "${@:3}"
    expect_in stderr "wrong.alg:1: run-time error: internal error: the optimiser wrongly assumed that $2"
}

expect_blame 'begin array a[1:3, 1:3]; a[1, 4] := 0 end' "a subscript is within its bounds"
expect_blame 'begin array a[1:3, 1:3]; procedure p(b); array b; b[1] := 0; p(a) end' "an array has as many dimensions"
expect_blame 'BEGIN ARRAY a[1:3,1:3]; a[3,4]:=0 END FINISH' "an element is within its array" --dialect=rml

# A check that the optimiser keeps is still the program's own.
echo 'begin integer i; array a[1:3]; for i := 1 step 1 until 4 do a[i] := 0 end' >wrong.alg
expect_status 3 "$ALGOLC" run --check-optimiser wrong.alg
expect_in stderr "subscript 4 is outside a[1:3]"
