#!/bin/bash
# Compile times, in units of the CPU time that clang-19 -O3 -c takes on the twelve C twins.
#
#     run.sh ALGOLC
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
algolc=$(realpath "$1")
source "$here/../timing.sh"

# The program's outermost block, ten times over, each as the body of a procedure.
{
    echo begin
    for i in {1..10}; do
        echo "procedure part$i;"
        cat "$here/long-program.alg"
        echo ";"
    done
    printf 'part%d;\n' {1..10}
    echo end
} >ten-times.alg
echo 'begin outinteger(1, 1) end' >one-line.alg
echo 'int main(void) { return 0; }' >one-line.c

unit=$(least_seconds 5 /dev/null clang-19 -O3 -c "$here"/../native/*.c)
echo "compile time; a unit is $unit s"
for level in -O0 -O2; do
    once=$(least_seconds 5 /dev/null "$algolc" -w $level "$here/long-program.alg")
    ten=$(least_seconds 2 /dev/null "$algolc" -w $level ten-times.alg)
    echo "long-program $level   $(ratio "$once" "$unit") units; ten times the program takes $(ratio "$ten" "$once") times as long"
done
echo "run one line       $(least_seconds 10 /dev/null "$algolc" run one-line.alg) s; cc takes $(least_seconds 10 /dev/null cc one-line.c) s"
