#!/bin/bash
# Runs random programs natively and on both processors. Output and exit status must agree.
#
#     compare.sh BUILD-FOLDER FIRST-SEED LAST-SEED
set -u
build=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# Most programs get the default level and width. The lengths of the lists are coprime, so that all pairs occur.
models=(--integer=16 --integer=16 --integer=16 --integer=32 --integer=16 "--integer=16 --trap-overflow" --integer=16)
levels=(-O2 -O2 -O1 -O2 -Os -O2 -O0 -O2 -O3)

run() {
    timeout 120 "$build/algolc" run -w random.alg "$@" 2>errors
    printf '\nstatus %s\n' $?
}

failed=0 too_big=0
for ((seed = $2; seed <= $3; seed++)); do
    "$build/generate" "$seed" --small >random.alg
    read -ra model <<<"${models[seed % ${#models[@]}]}"
    level=${levels[seed % ${#levels[@]}]}
    expected=$(run -O0 "${model[@]}")
    for target in cpm-z80 cpm-8080; do
        [[ $(run --target=$target "$level" "${model[@]}") = "$expected" && $expected = *"status "[03] ]] && continue
        if grep -q 'does not fit in memory' errors; then
            too_big=$((too_big + 1))
        else
            echo "seed $seed with ${model[*]} $level: $target differs from native: $(head -c 200 errors)"
            failed=$((failed + 1))
        fi
        break
    done
done
echo "$(($3 - $2 + 1 - failed - too_big)) passed, $failed failed, $too_big too big for memory"
[ "$failed" = 0 ] && ((too_big * 10 <= $3 - $2 + 1))
