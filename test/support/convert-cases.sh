# convert_cases DIALECT: takes each conformance case that runs through every representation open to it, one after the
# other. The result must still be recognised, keep its lines, and print what the original printed.
# If the script defines adapt_case, that is given the last representation, and may change the files case.*.
convert_cases() {
    local dialect=$1 representations options=() count=0 seen=0 stride=4
    # A sample has to do, except in a soak.
    [ -z "${SOAK:-}" ] || stride=1
    read -ra representations < <("$ALGOLC" --help |
        awk -v dialect="$dialect" '/^Representations/ { on = 1 } on && $1 == dialect { $1 = ""; sub(/html latex/, ""); print }')
    [ ${#representations[@]} -ge 1 ] || fail "the help lists no representations for $dialect"
    [ "${2:-}" != --unrecognised ] || options=(--dialect="$dialect")
    for source in "$ROOT/test/conformance/$dialect"/*.alg; do
        local case=${source%.alg}
        ! grep -qs compile "$case.fail" || continue
        ((seen++ % stride == 0)) || continue
        rm -f case.* && for file in "$case".*; do cat "$file" >"case.${file##*.}"; done
        # Each case starts at another place in the list, so that each representation is some case's last.
        for ((i = 0; i < ${#representations[@]}; i++)); do
            local to=${representations[(i + count) % ${#representations[@]}]}
            "$ALGOLC" convert case.alg -w --to="$to" "${options[@]}" -o next.alg || fail "$source cannot become $to"
            mv next.alg case.alg
        done
        [ "$(wc -l <case.alg)" = "$(LC_ALL=C sed -z 's/\x1A.*//' "$source" | wc -l)" ] ||
            fail "$source has lost or gained lines"
        ! declare -F adapt_case >/dev/null || adapt_case "$to"
        "$ROOT/test/run-case.sh" "$ALGOLC" "$PWD/case.alg" -O0 "${options[@]}" || fail "$source, as $to"
        count=$((count + 1))
    done
    [ "$count" -gt 0 ] || fail "there are no cases"
}
