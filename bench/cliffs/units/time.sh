#!/bin/bash
# Times Jensen's device through object files, against both sources in one command.    time.sh ALGOLC
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
algolc=$(realpath "$1")
source "$here/../../timing.sh"

"$algolc" "$here/main.alg" "$here/sum.alg" -o sources
"$algolc" -c "$here/sum.alg"
"$algolc" -c "$here/main.alg"
"$algolc" "$here/main.alg" sum.o -o one-object
"$algolc" main.o sum.o -o two-objects
together=$(timed_against "$here/main" ./sources)
printf '%-14s %7s\n' sources "$together"
for program in one-object two-objects; do
    seconds=$(timed_against "$here/main" ./$program)
    printf '%-14s %7s %7s\n' $program "$seconds" "$(ratio "$seconds" "$together")"
done
