# In every dialect, a program and its data mean the same however their files were stored.
source "$(dirname "$0")/../support/script.sh"
need iconv
export LC_ALL=C

# Each of these turns plain text with LF line ends into another form.
utf8_with_mark() { printf '\357\273\277' && cat; }
utf16_little() { printf '\377\376' && crlf | iconv -f UTF-8 -t UTF-16LE; }
utf16_big() { printf '\376\377' && iconv -f UTF-8 -t UTF-16BE; }
utf16_unmarked() { iconv -f UTF-8 -t UTF-16LE; }
windows_1252() { no_break_spaces | iconv -f UTF-8 -t WINDOWS-1252; }
crlf() { sed 's/$/\r/'; }
cr() { tr '\n' '\r'; }
no_final_line_end() { printf '%s' "$(cat)"; }
blank_lines_first() { printf '\n \n\f\n\t\n' && cat; }
tabs_and_form_feeds() { sed 's/^  */\t/; 2s/^/\f/'; }
no_break_spaces() { sed 's/ /\xC2\xA0/g'; }
control_z_padding() { crlf && printf '\032\032\032\345left over\032'; }
interpreter_line() { echo '#!/usr/bin/env -S algolc run' && cat; }
paper_tape() {
    local with_parity='' code ones bits
    for code in {0..127}; do
        for ((ones = 0, bits = code; bits > 0; bits >>= 1)); do ones=$((ones ^ bits & 1)); done
        printf -v with_parity '%s\\%03o' "$with_parity" $((code | ones << 7))
    done
    head -c 99 /dev/zero
    sed 's/$/\r/; s/;/\x7F\x7F;\x00/' | tr '\000-\177' "$with_parity"
    head -c 50 /dev/zero
}

# Each program adds the three numbers in its data.
declare -A programs=(
    [algol60]=$'begin integer a, b, c;\n  ininteger(0, a); ininteger(0, b); ininteger(0, c);\n  outstring(1, "THE SUM"); outinteger(1, a + b + c)\nend'
    [kdf9]=$'!begin !integer sum;\n  open(20); open(30); sum := read(20) + read(20) + read(20);\n  write(30, format({ndddc}), sum); close(20); close(30)\n!end\n|'
    [elliott]=$'SUM;\n"BEGIN" "INTEGER" A, B, C;\n  "READ" A, B, C;\n  "PRINT" {THE SUM}, A + B + C\n"END";'
    [hp]=$'HPAL,"SUM"\nBEGIN INTEGER A, B, C;\n  READ(5, *, A); READ(5, *, B); READ(5, *, C);\n  WRITE(6, #("THE SUM", I6), A + B + C)\nEND$'
    [rml]=$'BEGIN INTEGER a;\n  a := read(1) + read(1) + read(1);\n  text(1, "THE SUM"); write(1, a)\nEND\nFINISH'
    [algolm]=$'BEGIN INTEGER A, B, C;\n  READ(A); READ(B); READ(C);\n  WRITE("THE SUM", A + B + C);\nEND'
)
printf '1000\n200\n34\n' >data

for dialect in "${!programs[@]}"; do
    printf '%s\n' "${programs[$dialect]}" >plain.alg
    [ "$dialect" = kdf9 ] && sed 's/$/;/' data >plain.in || cp data plain.in
    expect_status 0 "$ALGOLC" plain.alg -O0 --dialect="$dialect" -o program
    expect_status 0 ./program <plain.in
    expect_in stdout 1234
    mv stdout expected

    for form in utf8_with_mark utf16_little utf16_big utf16_unmarked windows_1252 crlf cr no_final_line_end \
        blank_lines_first tabs_and_form_feeds no_break_spaces control_z_padding interpreter_line paper_tape; do
        $form <plain.alg >"$dialect.$form"
        expect_status 0 "$ALGOLC" run -O0 "$dialect.$form" <plain.in
        cmp -s stdout expected || fail "$dialect, $form: $(cat stdout)"
    done
    expect_status 0 "$ALGOLC" check - <"$dialect.utf16_little"

    for form in utf8_with_mark utf16_little utf16_big crlf cr no_final_line_end control_z_padding; do
        $form <plain.in >"$dialect.$form.in"
        ./program <"$dialect.$form.in" >stdout 2>stderr || fail "$dialect, data in $form: $(cat stderr)"
        cmp -s stdout expected || fail "$dialect, data in $form: $(cat stdout)"
    done

    sed '0,/ + /s// \xE2\x80\x93 /' plain.alg >dash.alg
    expect_status 1 "$ALGOLC" check dash.alg
    expect_in stderr "en dash"
done

# Bytes that are read as bytes stay as they are.
echo 'begin integer i; for i := 1 step 1 until 7 do outinteger(1, raw_in(0)) end' >raw.alg
expect_equal "$(printf '\357\273\277\r\n\032' | "$ALGOLC" run -O0 raw.alg)" "239 187 191 13 10 26 -1 "
echo 'begin integer i, n; for i := 1 step 1 until 7 do begin inchar(0, "é😀\n", n); outinteger(1, n) end end' >text.alg
expect_equal "$(echo é😀 | utf16_little | "$ALGOLC" run -O0 text.alg)" "1 2 3 4 5 6 7 "

# A script runs by its first line.
{ echo "#!/usr/bin/env -S '$ALGOLC' run -O0" && echo 'begin outinteger(1, 42) end'; } >script
chmod +x script
expect_equal "$(./script)" "42 "
