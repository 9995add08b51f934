#!/bin/bash
# Runs random programs unoptimised and optimised. Output, exit status and any error's place and cause must agree.
#
#     compare.sh BUILD-FOLDER FIRST-SEED LAST-SEED
set -u
build=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# Most programs get the default number model; some also get a further level.
models=(--integer=32 --integer=32 --integer=32 --integer=16 --integer=32 --integer=64 --trap-overflow)
further=(-O1 -O2 -Os)

run() {
    timeout 60 "$build/algolc" run -w random.alg "$@" 2>errors
    local status=$?
    printf '\nstatus %s\n' "$status"
    head -n 1 errors
}

failed=0 faults=0
for ((seed = $2; seed <= $3; seed++)); do
    "$build/generate" "$seed" >random.alg
    model=${models[seed % ${#models[@]}]}
    expected=$(run -O0 "$model")
    [[ $expected = *"status 3"* ]] && faults=$((faults + 1))
    levels=(-O3)
    ((seed % 10 == 0)) && levels+=("${further[seed / 10 % 3]}")
    for level in "${levels[@]}"; do
        if [[ $expected != *"status "[03]* || $expected = *"bad memory"* || $(run "$level" "$model") != "$expected" ]]; then
            echo "seed $seed with $model: $level differs from -O0, or neither is right"
            failed=$((failed + 1))
            break
        fi
    done
done
echo "$faults of the programs ended in a run-time error"
echo "$(($3 - $2 + 1 - failed)) passed, $failed failed"
[ "$failed" = 0 ]
