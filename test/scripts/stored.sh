# What users stored with a release opens whole. Each folder of test/stored holds what the commit of its name wrote,
# when it ran NAME-write.alg and compiled unit.alg.
source "$(dirname "$0")/../support/script.sh"
stored=$ROOT/test/stored

for release in "$stored"/*/; do
    rm -rf files && cp -r "$release" files && cd files
    for dialect in kdf9 hp rml algolm; do
        expect_status 0 "$ALGOLC" run --dialect=$dialect "$stored/$dialect-read.alg"
        cmp stdout "$stored/$dialect-read.out" || fail "$dialect reads something else from $release: $(cat stdout)"
    done
    if [ "$(uname -m)" = x86_64 ]; then
        expect_status 0 "$ALGOLC" run "$stored/unit-read.alg" unit-x86_64.o
        cmp stdout "$stored/unit-read.out" || fail "the unit of $release gives something else: $(cat stdout)"
    fi
    cd ..
done
