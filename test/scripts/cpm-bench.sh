# The benchmarks keep within their bounds. T-states are counted, not timed, so the result is the same everywhere.
source "$(dirname "$0")/../support/script.sh"
need z80-unknown-coff-as "$BUILD/algolc-cpm"

"$ROOT/bench/cpm/run.sh" "$ALGOLC" >table
awk -F'|' '$3 ~ /^ [0-9]+ $/ { rows++; if ($4 > 6144 || (NF == 9 && ($5 > 1.5 || $8 > 6144)) || (NF == 6 && $5 < 15)) bad = 1 }
           /geometric/ { if ($5 > 0.8) bad = 1 }
           END { exit bad || rows != 9 }' table || fail "$(cat table)"
