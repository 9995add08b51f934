#!/bin/bash
# Runs one fuzz target, starting from the project's own cases. With 0 seconds it only tries those.
#
#     run.sh BUILD TARGET SECONDS [LIBFUZZER-OPTION...]
#
# What it learns stays in BUILD/fuzz/TARGET/corpus for the next run, and an input that fails goes beside that folder.
set -euo pipefail
shopt -s nullglob
tests=$(cd "$(dirname "$0")/.." && pwd)
build=$(cd "$1" && pwd) target=$2 seconds=$3
shift 3

mkdir -p "$build/fuzz/$target"
cd "$build/fuzz/$target"
rm -rf start && mkdir -p start corpus
case $target in
runtime-*) start=("$tests"/{conformance,programs}/"${target#runtime-}"/*.{in,out}) ;;
*) start=("$tests"/{conformance,programs}/"$target"/*.alg) ;;
esac
cp -f --backup=numbered "${start[@]}" "$tests/fuzz/found/$target"/* start

limits=(-timeout=20 -rss_limit_mb=2048 -max_len=4096)
if [ "$seconds" = 0 ]; then
    exec "$build/fuzz-$target" "${limits[@]}" -runs=0 "$@" start
fi
exec "$build/fuzz-$target" "${limits[@]}" -max_total_time="$seconds" -print_final_stats=1 "$@" corpus start
