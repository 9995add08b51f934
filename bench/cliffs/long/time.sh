#!/bin/bash
# Times a hot loop in long programs, against the same loop alone.    time.sh ALGOLC
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
algolc=$(realpath "$1")
source "$here/../../timing.sh"

conditions() {
    for ((line = 1; line <= $1; line++)); do
        echo "if k > $((line % 97)) & t[$((line % 50 + 1))] < x then t[$((line * 7 % 50 + 1))] := t[1] + x * $line"
        echo "else begin k := k + m % $line; x := x + $line end;"
    done
}

# Their limit is read, so nothing says that they are short. Each has six lines.
nests() {
    for ((nest = 1; nest <= $1; nest++)); do
        cat <<END
for i := 1 step 1 until m do
  for j := 1 step 1 until m do
    for k := 1 step 1 until m do
      if i + j > k then
        c[i, j, k] := c[i, j, k] + t[i + j] * $nest
      else t[k] := t[k] - c[k, j, i] / $nest;
END
    done
}

# measure NAME COMMAND...: the command writes what comes before the hot loop.
measure() {
    cat >"$1.alg" <<END
begin integer n, m, rounds; ininteger(0, n); ininteger(0, m); ininteger(0, rounds);
begin array a, b[1:n], c[1:m, 1:m, 1:m], t[1:50]; integer i, j, k, r; real x; k := n; x := 1;
$("${@:2}")
for i := 1 step 1 until n do b[i] := i;
for r := 1 step 1 until rounds do for i := 1 step 1 until n do a[i] := a[i] * 0.5 + b[i];
outreal(1, a[n]); outreal(1, t[3] + c[1, 1, 1] + x) end end
END
    compiling=$(least_seconds 1 /dev/null "$algolc" -w "$1.alg")
    seconds=$(least_seconds 3 input "./$1")
    : "${alone:=$seconds}"
    printf '%-16s %7s %7s %10s\n' "$1" "$seconds" "$(ratio "$seconds" "$alone")" "$compiling"
}

echo 1000 2 800000 >input
printf '%-16s %7s %7s %10s\n' 'a hot loop' seconds ratio compiling
measure alone true
measure 700-conditions conditions 700
measure 2000-conditions conditions 2000
measure 300-nests nests 300
