#!/bin/bash
# run.sh ALGOLC: times each program here beside its C twin; then hot loops in long programs, and calls between objects.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
algolc=$(realpath "$1")
source "$here/../timing.sh"
compare_with_twins "$here" "$algolc"
"$here/long/time.sh" "$algolc"
echo
"$here/units/time.sh" "$algolc"
echo
