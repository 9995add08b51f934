# The bytes of ALGOL-M's files, its drives, and its prompt.
source "$(dirname "$0")/../support/script.sh"

# run STATUS STATEMENTS: with a sequential file f and a blocked file b.
run() {
    echo "begin file f, b[16]; integer i, j; string s; f := \"F\"; b := \"B\"; $2; end" >prog.alg
    expect_status "$1" "$ALGOLC" run -O0 -w prog.alg
}

expect_bytes() {
    cmp "$1" <(printf "$2") || fail "$1 holds: $(od -c "$1")"
}

run 0 'write f(1, -2.5, "a b"); writeon f(tab 3, 4); write b, 2("x", 7)'
expect_bytes F '     1,-2.5,"a b"\r\n     4\r\n'
expect_bytes B '\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"x",     7    \r\n'

# Naming a file changes nothing; writing from its start replaces it.
run 0 'i := 0'
expect_bytes F '     1,-2.5,"a b"\r\n     4\r\n'
run 0 'write f(5)'
expect_bytes F '     5\r\n'

# Unless it is open twice: then it is written in place.
printf '%6d\r\n' {1..2000} >F
run 0 'begin file g; g := "F"; for j := 1 step 1 until 2000 do begin read f(i); write g(i + 1); end; end'
expect_bytes stderr ''
cmp F <(printf '%6d\r\n' {2..2001})

# The text ends after the last WRITE, also if the run fails.
printf '1\r\n2222\r\n3333\r\n4\r\n' >F
run 3 'read f(i); write f(9); write b, 0(1)'
expect_bytes F '1\r\n     9\r\n\0323\r\n4\r\n'

# Appending goes before the padding of a CP/M file, and ends an unfinished line.
printf '1\r\n\032\032\032\032\032\032\032\032\032\032' >F
run 0 'read f(i, j); write f(2)'
expect_bytes F '1\r\n     2\r\n\032\032'
printf '1' >F
run 0 'read f(i, j); write f(2)'
expect_bytes F '1\r\n     2\r\n'

for text in '1\n2,\n\nab\n' '1\r2,\r\rab' '\xEF\xBB\xBF1\r\n2,\r\n\r\nab\032junk'; do
    printf "$text" >F
    run 0 'read f(i, j, s); writeon(i, j, s, "|")'
    expect_bytes stdout '     1     2ab|\n'
    expect_bytes stderr ''
done

mkdir second
ALGOL_DRIVE_B=second run 0 'f := "b:X.DAT"; write f(1); f := "C:X.DAT  "; write f(2)'
expect_bytes second/X.DAT '     1\r\n'
expect_bytes X.DAT '     2\r\n'

mkdir a.dir
run 0 'f := "a.dir/A B  .C  "; write f(1); f := "a.dir/D  . "; write f(2)'
expect_equal "$(ls a.dir | tr '\n' '|')" 'A B.C|D|'

# A full disk is error DW, when the file is written or at the latest when its block is left.
ln -s /dev/full FULL
for statement in 'while 0 = 0 do write f(1)' 'write f(1)'; do
    run 3 "f := \"FULL\"; $statement"
    expect_in stderr "cannot write to 'FULL': No space left on device [algolm DW]"
    expect_equal "$(grep -c error stderr)" 1
done

# Records that wait in a buffer outlast a fault, or else their loss is reported.
rm B
run 3 'write b(1); write b(2); write(1.5 / 0.)'
expect_bytes B '     1        \r\n     2        \r\n'
run 3 'b := "FULL"; write b(1); write(1.5 / 0.)'
expect_in stderr "cannot write to 'FULL': No space left on device [algolm DW]"

run 3 'f := "missing/X.DAT"'
expect_in stderr "cannot open or create 'missing/X.DAT'"
expect_in stderr '[algolm ME]'

head -c 20000 /dev/zero | tr '\0' x >F
run 3 'read f(s)'
expect_in stderr '[algolm DB]'

# The prompt is for a terminal alone.
run 0 'read(i); writeon(i)' <<<7
expect_bytes stdout '     7\n'
expect_bytes stderr ''
need script
"$ALGOLC" build -w prog.alg -o prog
script -qec ./prog /dev/null <<<7 >terminal
expect_in terminal '-> '
expect_in terminal '     7'

# There a message starts a line of its own, although WRITE leaves its line open.
run 0 'write("open"); i := 1 / i'
"$ALGOLC" build -w prog.alg -o prog
script -qec ./prog /dev/null </dev/null >terminal
grep -q '^prog.alg:1: run-time warning' terminal || fail "the warning is in mid-line: $(cat terminal)"
