# What the compiler does to the file system: sources survive, temporary files do not, and failed writes are reported.
source "$(dirname "$0")/../support/script.sh"
mkdir tmp
export TMPDIR=$PWD/tmp
program='begin outstring(1, "hello\n") end'
echo "$program" >hello.alg

# No way of naming the output costs a source.
cp hello.alg other.alg
cp hello.alg hello
ln -s hello.alg link
ln hello.alg hard
for output in hello.alg ./hello.alg link hard other.alg hello; do
    expect_status 2 "$ALGOLC" hello.alg -O0 -c -o "$output"
    expect_in stderr "would overwrite the source file"
    expect_equal "$(cat "$output")" "$program"
done
expect_status 2 "$ALGOLC" hello.alg -O0
expect_in stderr "would overwrite"
expect_status 2 "$ALGOLC" convert hello.alg --to=quoted -o link
expect_status 2 "$ALGOLC" convert - --to=quoted -o hello.alg <hello.alg
expect_equal "$(cat hello.alg hello)" "$program"$'\n'"$program"
rm hello

# Any name will do, and none is read by a shell.
name=$'$(touch ran) `touch ran`; \'a" *\n\e[31m'
cp hello.alg "$name"
expect_status 0 "$ALGOLC" "$name" -O0 -v -o "$name.out"
expect_equal "$("./$name.out")" hello
[ ! -e ran ] || fail "a shell read the name"
expect_status 2 "$ALGOLC" check "$name.missing"
expect_not_in stderr $'\e'
cp hello.alg ./-x
expect_equal "$("$ALGOLC" run -O0 ./-x)" hello
expect_equal "$("$ALGOLC" run -O0 - <hello.alg)" hello
expect_equal "$("$ALGOLC" run -O0 <(cat hello.alg))" hello
expect_equal "$(ls -A tmp)" ""

# A linker that never finishes is interrupted.
mkdir bin
cat >bin/cc <<'END'
#!/bin/sh
stat -c %a "$TMPDIR"/algolc-* >mode
touch "$(echo "$TMPDIR"/algolc-*)/left-by-the-tool" started
exec sleep 60
END
chmod +x bin/cc
echo old >result
set -m # without job control, the shell would have a background job ignore SIGINT
for signal in INT TERM HUP; do
    rm -f started
    PATH=$PWD/bin:$PATH env --default-signal "$ALGOLC" hello.alg -O0 -o result &
    until [ -e started ]; do
        kill -0 $! || fail "the linker was not started"
        sleep 0.02
    done
    kill -s $signal $!
    status=0
    wait $! || status=$?
    expect_equal "$status" $((128 + $(kill -l $signal)))
    expect_equal "$(cat mode) $(ls -A tmp) $(cat result)" "700  old"
done 2>/dev/null
set +m

# A full disk, a limit on file size, and a closed pipe.
echo 'begin integer i; for i := 1 step 1 until 1000000 do outinteger(1, i) end' >many.alg
to_full_disk() { "$@" >/dev/full; }
to_closed_pipe() { "$@" >&"$closed"; }
with_size_limit() { (ulimit -f 1 && "$@"); }
exec {closed}> >(:)
wait $!
for sink in to_full_disk to_closed_pipe; do
    for command in "--help" "hello.alg --emit=ir" "convert hello.alg --to=html"; do
        expect_status 2 $sink "$ALGOLC" $command
        expect_in stderr "cannot write"
    done
    for source in hello.alg many.alg; do
        expect_status 3 $sink "$ALGOLC" run -O0 $source
        expect_in stderr "cannot be written"
    done
done
expect_status 2 with_size_limit "$ALGOLC" many.alg -O0 -c -o result
expect_in stderr "File too large"
expect_equal "$(cat result) $(ls -A tmp) $(find . -name '.algolc*')" "old  "
expect_status 2 "$ALGOLC" hello.alg -O0 -c -o /dev/full
expect_in stderr "No space left"
