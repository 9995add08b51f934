# KDF9 magnetic tapes: files that outlive a run, in the format that docs/dialects/kdf9.md gives.
source "$(dirname "$0")/../support/script.sh"

# run STATUS STATEMENTS
run() {
    echo "!begin !array a[1:2], c[1:3]; find(100, {RESULTS1}); $2; close(100) !end|" >p.alg
    expect_status "$1" "$ALGOLC" run -O0 -w p.alg
}

# Format 01, byte by byte. Every later release must read this.
format_01() {
    printf 'KDF9TAPE 01 BIN\nA\2\0\0\0\0\0\0\0AB\2\0\0\0\0\0\0\0'
    printf '\0\0\0\0\0\0\370\077\0\0\0\0\0\0\0\300E'
}
show='write(30, format({-d.d}), a[1]); write(30, format({-d.d}), a[2])'

run 3 'read binary(100, a, {AB})'
expect_in stderr 'no such file'
[ ! -e RESULTS1.tape ] || fail "reading made a file"

run 0 'interchange(100); a[1] := 1.5; a[2] := -2; write binary(100, a, {AB})'
format_01 | cmp - RESULTS1.tape
run 0 "read binary(100, a, {AB}); $show"
expect_equal "$(cat stdout)" ' 1.5-2.0'

# Writing adds to a tape, or loses what came after.
run 0 'data skip(100); interchange(100); write binary(100, c, {C}); a[1] := 3; write binary(100, a, {AB})'
run 0 "skip(100, 3); skip(100, -1); read binary(100, a, {AB}); $show; rewind(100); write boolean(30, btc(100))"
expect_equal "$(cat stdout)" ' 3.0 0.0*TRUE'
run 3 'read binary(100, a, {C})'
expect_in stderr '[kdf9 179]'
run 0 'skip(100, 1); interchange(100); write binary(100, a, {D})'
run 3 'read binary(100, c, {C})'
expect_in stderr "holds no array named 'C'"
run 3 'skip(100, -1)'
expect_in stderr '[kdf9 186]'
run 3 'skip(100, 1); write binary(100, a, {D})'
expect_in stderr '[kdf9 172]'
run 3 'a[1] := read(100)'
expect_in stderr '[kdf9 159]'
run 3 'find(101, {../x})'
expect_in stderr '[kdf9 164]'

run 0 'interchange(100); write text(100, {Total$12;{c}})'
expect_equal "$(cat RESULTS1.tape)" $'KDF9TAPE 01 TXT\nTotal 12;'
run 0 'write(30, format({dd}), read(100))'
expect_equal "$(cat stdout)" 12

format_01 | head -c 40 >RESULTS1.tape
run 3 'read binary(100, a, {AB})'
expect_in stderr 'is damaged'
echo 'KDF9TAPE 02 BIN' >RESULTS1.tape
run 3 'rewind(100)'
expect_in stderr 'later format'
echo 'a letter' >RESULTS1.tape
run 3 'write binary(100, a, {AB})'
expect_in stderr 'is not a magnetic tape'
expect_equal "$(cat RESULTS1.tape)" 'a letter'
