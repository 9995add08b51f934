# What the benchmark scripts share. They work in a scratch folder.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export LC_ALL=C

# least_seconds RUNS INPUT COMMAND...: the least CPU time (user and system) of the runs. Leaves the file `output`.
least_seconds() {
    local TIMEFORMAT='%3U %3S' run
    : >times
    for ((run = 0; run < $1; run++)); do
        { time "${@:3}" <"$2" >output 2>errors; } 2>>times || {
            echo "${*:3} failed: $(cat errors)" >&2
            return 1
        }
    done
    awk 'NR == 1 || $1 + $2 < least { least = $1 + $2 } END { printf "%.3f", least < 0.001 ? 0.001 : least }' times
}

ratio() {
    awk -v a="$1" -v b="$2" 'BEGIN { printf "%.2f", a / b }'
}

# timed_against FOLDER/NAME PROGRAM: its time, after checking that it prints NAME.out.
timed_against() {
    least_seconds 3 "$1.in" "$2" || return
    cmp -s output "$1.out" || {
        echo "$2 does not print ${1##*/}.out" >&2
        return 1
    }
}

# compare_with_twins FOLDER ALGOLC: times each NAME.alg beside NAME.c, and beside MARST's translation if there is one.
compare_with_twins() {
    local source name ours twin marst
    : >ratios
    printf '%-12s %8s %8s %7s %8s\n' "${1##*/}" algolc C ratio "$(command -v marst >/dev/null && echo MARST)"
    for source in "$1"/*.alg; do
        name=${source%.alg}
        "$2" build -O3 --cpu=native "$source" -o ours
        clang-19 -O3 -march=native "$name.c" -o twin -lm
        ours=$(timed_against "$name" ./ours)
        twin=$(timed_against "$name" ./twin)
        marst=
        if command -v marst >/dev/null && marst -w "$source" -o marst.c && clang-19 -w -O3 -march=native marst.c -o marst -lalgol -lm; then
            marst=$(timed_against "$name" ./marst) || marst=failed
        fi
        printf '%-12s %8s %8s %7s %8s\n' "${name##*/}" "$ours" "$twin" "$(ratio "$ours" "$twin")" "$marst"
        echo "$ours $twin" >>ratios
    done
    awk '{ sum += log($1 / $2) } END { printf "%-30s %7.2f\n\n", "geometric mean", exp(sum / NR) }' ratios
}
