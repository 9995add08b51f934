#!/bin/bash
# Counts the T-states and bytes of each benchmark, checks on and at the default level, and sets them beside the figures
# of README.md and ALGOL-M.md. The counts are exact, so they do not depend on this machine.
#
#     run.sh ALGOLC
set -euo pipefail
algolc=$(realpath "$1")
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# measure TARGET SOURCE EXPECTED-OUTPUT: prints the T-states and the size.
measure() {
    "$algolc" build -w --target="$1" "$2" -o PROGRAM.COM
    "$algolc" run -w --target="$1" --cycles "$2" >output 2>cycles
    diff -ZB output "$3" >&2 || {
        echo "${2##*/} printed the wrong output on $1" >&2
        return 1
    }
    echo "$(cut -d' ' -f1 cycles) $(wc -c <PROGRAM.COM)"
}

# recorded PAGE ROW COLUMN: a number from the first table that has the row.
recorded() {
    awk -F'|' -v row="$2" -v column="$3" '$2 == " " row " " { gsub(/[^0-9]/, "", $(column + 1)); print $(column + 1); exit }' "$here/$1"
}

for source in "$here"/*.rml.alg; do
    name=$(basename "$source" .rml.alg)
    z80=$(measure cpm-z80 "$source" "$here/$name.out")
    i8080=$(measure cpm-8080 "$source" "$here/$name.out")
    echo "$name $z80 $i8080 $(recorded README.md "$name" 5) $(recorded README.md "$name" 3)"
done >rml
for source in "$here"/*.algolm.alg; do
    name=$(basename "$source" .algolm.alg)
    i8080=$(measure cpm-8080 "$source" "$here/$name.algolm.out")
    echo "$name $i8080 $(recorded ALGOL-M.md "\`$name.algolm.alg\`" 3)"
done >algolm
echo 'begin outstring(1, "Hello, world\n") end' >line.alg
echo 'Hello, world' >line.out
line=$(measure cpm-z80 line.alg line.out)

echo '| RML Algol | Z80 T-states | bytes | of SDCC | times ARUN | 8080 T-states | bytes |'
echo '| --- | ---: | ---: | ---: | ---: | ---: | ---: |'
awk '{ printf "| %s | %d | %d | %.2f | %.1f | %d | %d |\n", $1, $2, $3, $2 / $6, $7 / $2, $4, $5; sdcc += log($2 / $6); arun += log($7 / $2) }
     END { printf "| geometric mean | | | %.2f | %.1f | | |\n\n", exp(sdcc / NR), exp(arun / NR) }' rml
echo '| ALGOL-M | 8080 T-states | bytes | times RUNALG |'
echo '| --- | ---: | ---: | ---: |'
awk '{ printf "| %s | %d | %d | %.1f |\n", $1, $2, $3, $4 / $2 }' algolm
printf '\nA one-line program has %d bytes.\n' "${line#* }"
