#!/bin/bash
# prepare.sh FOLDER: copies the programs here into it, each with an input NAME.in and its twin's output NAME.out, which
# are too large to keep. The end of a program's name says which input it gets.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
cd "$1"

# The number of characters, then lines of 64 with words of all lengths.
awk -v lines=400000 'BEGIN {
    words = "the quick brown fox, as a rule, jumps over every lazy dog that it meets. five boxing wizards do so too."
    print lines * 64 ";"
    for (i = 0; i < lines; i++)
        print substr(words words, 1 + i * i % 101, 63)
}' >characters.data

# How many thousands of lines, then those with an integer and a real.
awk -v rows=500 'BEGIN {
    print rows ";"
    for (i = 0; i < rows * 1000; i++)
        printf "%d; %.3f;\n", i * 701 % 19997 - 9998, i * 7919 % 19991 - 9995.5 + i % 311 / 1000
}' >read.data

echo '400;' >write.data

for source in "$here"/*.alg; do
    name=$(basename "$source" .alg)
    cp "$source" "$here/$name.c" .
    ln -sf "${name##*-}.data" "$name.in"
    cc -O2 "$name.c" -o twin
    ./twin <"$name.in" >"$name.out"
done
rm twin
