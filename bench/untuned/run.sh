#!/bin/bash
# run.sh ALGOLC: times each program here beside its C twin.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
algolc=$(realpath "$1")
source "$here/../timing.sh"
compare_with_twins "$here" "$algolc"
