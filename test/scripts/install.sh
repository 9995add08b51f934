# The Debian package: its dependencies, and each of its parts at work from another place.
source "$(dirname "$0")/../support/script.sh"
need cpack dpkg-deb dpkg-shlibdeps groff ninja

expect_status 0 cpack --config "$BUILD/CPackConfig.cmake" -B package
dpkg-deb --field package/algolc_*.deb Depends >depends
for package in libllvm libc6-dev "gcc | c-compiler"; do
    expect_in depends "$package"
done
! grep -q 'llvm-[0-9]*-dev\|clang' depends || fail "the package needs what only building does: $(cat depends)"
dpkg-deb --extract package/algolc_*.deb root
prefix=$PWD/root/usr

echo 'begin outinteger(1, 6 * 7) end' >answer.alg
expect_status 0 "$prefix/bin/algolc" answer.alg
expect_equal "$(./answer)" "42 "

if [ -x "$BUILD/algolc-cpm" ] && command -v z80-unknown-coff-as >/dev/null; then
    expect_in depends libz80ex
    expect_status 0 "$prefix/bin/algolc" run --target=cpm-z80 answer.alg
    expect_in stdout 42
fi

# The manual page and the completion know every option.
expect_status 0 groff -man -ww -Tascii -P-cbou "$prefix/share/man/man1/algolc.1"
expect_equal "$(cat stderr)" ""
source "$prefix/share/bash-completion/completions/algolc"
completions() {
    COMP_WORDS=(algolc "$@") COMP_CWORD=$#
    _algolc || true
    echo "${COMPREPLY[*]}"
}
completions run - >options
for option in $("$ALGOLC" --help | grep -o '^  -[-A-Za-z]*'); do
    expect_in stdout "$option"
    expect_in options "$option"
done
expect_equal "$(completions con)" convert
expect_equal "$(completions run --dialect = algol6)" algol60
expect_equal "$(completions convert --to = h)" html
expect_equal "$(completions --significant =)" all
expect_equal "$(completions -O)" "-O0 -O1 -O2 -O3 -Os"
expect_equal "$(completions -I roo)" root

mkdir "a project"
cat >"a project/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.20)
project(user C)
find_package(algolc 0.1 REQUIRED)
add_library(twice STATIC twice.c)
algolc_add_executable(main main.alg DIALECT algol60 OPTIONS --strict LIBRARIES twice m)
enable_testing()
add_test(NAME runs COMMAND main)
END
echo 'double twice(double x) { return 2 * x; }' >"a project/twice.c"
for number in 4 5; do
    echo "begin real procedure twice(x); value x; real x; code \"twice\"; outreal(1, twice($number)) end" \
        >"a project/main.alg"
    [ -d built ] || expect_status 0 cmake -S "a project" -B built -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
    expect_status 0 cmake --build built
    expect_equal "$(built/main)" "$((2 * number)) "
done
expect_status 0 ctest --test-dir built --no-tests=error
