# Code for the 8080 runs alike on simh's 8080, whose flags are not the Z80's and which traps the Z80's instructions.
source "$(dirname "$0")/../support/script.sh"
need altairz80 z80-unknown-coff-as "$BUILD/algolc-cpm"

z80-unknown-coff-as "$ROOT/test/cpm/monitor.s" -o monitor.o
z80-unknown-coff-ld -Ttext=0 --oformat=binary monitor.o -o monitor.bin
printf '%s\n' 'set cpu 8080' 'set cpu itrap' 'set cpu noaltairrom' 'set cpu nonbanked' 'set cpu 64k' 'attach ptp punched' \
    'load monitor.bin 0' 'load PROGRAM.COM 100' 'go 10' 'detach ptp' quit >altair.ini

on_simh() {
    rm -f punched
    timeout 120 altairz80 altair.ini </dev/null >simh.log
}

# compare SOURCE [FLAG...]
compare() {
    "$ALGOLC" -w --target=cpm-8080 "$@" -o PROGRAM.COM
    "$BUILD/algolc-cpm" --8080 PROGRAM.COM >expected 2>&1 || true
    on_simh
    expect_in simh.log 'HALT instruction, PC: 00000'
    [ -s expected ] && diff <(tr -d '\r\n' <punched) <(tr -d '\r\n' <expected) || fail "$1 differs on simh"
}

for name in fib.rml quicksort.rml matmul.rml spigot.rml ledger.algolm; do
    compare "$ROOT/bench/cpm/$name.alg"
done
compare "$ROOT/test/cpm/programs/signs.alg"
compare "$ROOT/test/cpm/programs/signs.alg" --integer=32
compare "$ROOT/test/cpm/programs/reals.alg"
for seed in 101 102 103 104; do
    "$BUILD/random-programs" print $seed --cpm >random.alg 2>flags
    read -ra flags <flags
    compare random.alg "${flags[@]}"
done

# The check can fail: code for the Z80 does not get through.
"$ALGOLC" --target=cpm-z80 "$ROOT/bench/cpm/fib.rml.alg" -o PROGRAM.COM
on_simh
expect_in simh.log 'Invalid Opcode'
