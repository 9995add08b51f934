# At -O0 a large program's subscript checks are shared. It must still fail with the words, line and calls of -O1.
source "$(dirname "$0")/../support/script.sh"

{
    echo 'begin integer n, k; array a[1:9], b[1:9, 0:3];'
    echo 'real procedure twice(x); real x; twice := x + x;'
    echo 'procedure fill(v); array v; begin v[1] := v[2] := v[3] := 0;'
    echo '    v[n] := 1 end;'
    for i in {1..150}; do
        echo "a[$((i % 9 + 1))] := b[1, 2];"
    done
    echo 'ininteger(0, k); n := 10; outstring(1, "so far");'
    echo 'if k = 1 then begin a[1] := a[2];'
    echo '    a[3] := a[n] end;'
    echo 'if k = 2 then a[1] := twice('
    echo '    b[1, n]);'
    echo 'if k = 3 then fill(a);'
    echo 'if k = 4 then fill(b)'
    echo 'end'
} >large.alg
"$ALGOLC" -O0 large.alg --emit=llvm -o large.ll
[ "$(grep -c 'call void @algol_fault_at' large.ll)" -lt 20 ] || fail "the checks are not shared"
"$ALGOLC" -O0 large.alg -o shared
"$ALGOLC" -O1 large.alg -o inline

# fails_alike CASE MESSAGE
fails_alike() {
    expect_status 3 ./inline <<<"$1"
    mv stderr expected
    expect_status 3 ./shared <<<"$1"
    expect_in stdout "so far"
    expect_in stderr "$2"
    expect_equal "$(cat stderr)" "$(cat expected)"
}

fails_alike 1 "large.alg:157: run-time error: subscript 10 is outside a[1:9]"
fails_alike 2 "large.alg:159: run-time error: subscript 10 is outside b[*, 0:3]"
fails_alike 3 "large.alg:4: run-time error: subscript 10 is outside v[1:9]"
fails_alike 4 "large.alg:3: run-time error: 'v' is given 1 subscript, but the actual array takes 2"
