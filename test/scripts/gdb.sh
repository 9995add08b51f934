# A session with gdb.
source "$(dirname "$0")/../support/script.sh"
need gdb

cp "$ROOT/examples/debug-me.alg" .
# debug PROGRAM COMMAND...: leaves what gdb says in the file `said`.
debug() {
    printf '%s\n' "${@:2}" >commands
    gdb -nx -batch -iex 'set debuginfod enabled off' -x commands "./$1" >said 2>&1 || fail "gdb failed: $(cat said)"
}

"$ALGOLC" -g -O0 debug-me.alg
debug debug-me start 'break fill' continue backtrace 'whatis row' 'whatis m' next 'print row' 'print row[-1]' \
    'print m[1][2]' 'print unused' 'print n' 'print flag' 'print title' 'print value(term)' 'set var row[2] := 9' up finish \
    'break 30' continue 'print n' step step backtrace 'break algol_error' delete\ 2 continue backtrace
for line in 'the program () at debug-me.alg:3' '#0  fill (k=-1) at debug-me.alg:13' 'in outer (size=2, m=..., term=' \
    'in the program () at debug-me.alg:26' 'type = array [-2..2] of integer' \
    'type = array [-1..1] of array [2..3] of real' '$1 = {0, -7, 0, 0, 0}' '$2 = -7' '$3 = 1.5' '$4 = 2.5' '$5 = 2' \
    '$6 = true' "'hello'" '$8 = 2.25' 'Value returned is $9 = 11.25' '$10 = 40' '#0  square (x=40) at debug-me.alg:22' \
    'subscript 2 is outside grid' 'in algol_error ()' 'in the program () at debug-me.alg:32'; do
    expect_in said "$line"
done
expect_not_in said stdlib

# Optimised code keeps its lines, and its inlined procedures their names.
cat >optimised.alg <<'ALGOL'
begin
  integer n;
  procedure show(k); value k; integer k;
    outinteger(1, k);
  ininteger(0, n);
  show(n + 1)
end
ALGOL
echo 41 >input
"$ALGOLC" -g optimised.alg
debug optimised 'break 4' 'run <input' backtrace
expect_in said "show ("
expect_in said "the program () at optimised.alg:6"

# Where arrays lie by columns, gdb takes the program for Fortran.
cat >columns.alg <<'ALGOL'
COLUMNS;
"BEGIN" "ARRAY" A[0:1, 5:7];
  "PROCEDURE" INNER(M); "ARRAY" M;
  "BEGIN" M[1, 6] := 2.5;
    M[0, 5] := 1
  "END";
  "PROCEDURE" OUTER(M); "ARRAY" M; INNER(M);
  OUTER(A)
"END";
ALGOL
"$ALGOLC" -g -O0 columns.alg
debug columns 'break 5' run 'print M(1, 6)' up 'whatis M'
expect_in said '$1 = 2.5'
expect_in said 'type = real (0:1,5:7)'
