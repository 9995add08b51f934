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

# timed_against FOLDER/NAME PROGRAM: its time, after checking that it prints NAME.out, however that is spaced.
timed_against() {
    least_seconds 3 "$1.in" "$2" || return
    cmp -s <(tr -s '[:space:]' '\n' <output | grep .) <(tr -s '[:space:]' '\n' <"$1.out" | grep .) || {
        echo "$2 does not print ${1##*/}.out" >&2
        return 1
    }
}

# twin_seconds FOLDER/NAME: the time of NAME.c under the C compiler that does better on it.
twin_seconds() {
    local compiler
    for compiler in clang-19 gcc; do
        $compiler -O3 -march=native "$1.c" -o twin -lm && timed_against "$1" ./twin && echo || return
    done >twins
    sort -n twins | head -1
}

# marst_seconds FOLDER/NAME: the time of MARST's translation, if MARST is installed and takes the program.
marst_seconds() {
    marst -w "$1.alg" -o marst.c 2>/dev/null && clang-19 -w -O3 -march=native marst.c -o marst -lalgol -lm || return 0
    timed_against "$1" ./marst || echo failed
}

# compare_with_twins FOLDER ALGOLC: times each NAME.alg beside NAME.c, built for this processor and built plainly.
compare_with_twins() {
    local source name tuned plain twin row='%-14s %7s %7s %7s %7s %7s %7s\n'
    : >ratios
    printf "$row" "${1##*/}" C native ratio plain ratio "$(command -v marst >/dev/null && echo MARST)"
    for source in "$1"/*.alg; do
        name=${source%.alg}
        "$2" -w -O3 --cpu=native "$source" -o tuned
        "$2" -w "$source" -o plain
        twin=$(twin_seconds "$name")
        tuned=$(timed_against "$name" ./tuned)
        plain=$(timed_against "$name" ./plain)
        printf "$row" "${name##*/}" "$twin" "$tuned" "$(ratio "$tuned" "$twin")" "$plain" "$(ratio "$plain" "$twin")" \
            "$(marst_seconds "$name")"
        echo "$twin $tuned $plain" >>ratios
    done
    awk '{ tuned += log($2 / $1); plain += log($3 / $1) }
         END { printf "%-30s %7.2f %15.2f\n\n", "geometric mean", exp(tuned / NR), exp(plain / NR) }' ratios
}
