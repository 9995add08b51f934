#!/bin/bash
# Checks C files with clang-format and clang-tidy: those given, or all. Needs a configured build folder.
# Also checks which folders use which.
#
#     lint.sh [--fix] [FILE...]      --fix formats the files instead of checking their format
set -euo pipefail
cd "$(dirname "$0")/.."
format=(--dry-run --Werror)
if [ "${1:-}" = --fix ]; then
    format=(-i)
    shift
fi
files=("$@")
[ $# -gt 0 ] || mapfile -t files < <(git ls-files --cached --others --exclude-standard '*.c' '*.h')

scripts/check-layers.sh
clang-format-19 "${format[@]}" "${files[@]}"
printf '%s\n' "${files[@]}" | { grep '\.c$' || true; } |
    xargs -r -P "$(nproc)" -n 4 clang-tidy-19 -p "${BUILD:-build}" --quiet \
        --extra-arg=-fno-caret-diagnostics --extra-arg=-Xclang --extra-arg=-analyzer-config \
        --extra-arg=-Xclang --extra-arg=max-nodes=10000
