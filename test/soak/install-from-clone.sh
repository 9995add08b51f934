# Installed from a fresh clone of the last commit, algolc compiles a program when the clone is gone.
source "$(dirname "$0")/../support/script.sh"
need git ninja
if [ ! -e "$ROOT/.git" ] || grep -q '^ALGOLC_SANITIZE:BOOL=ON' "$BUILD/CMakeCache.txt"; then
    echo "skipped: this needs a git checkout, and does not use the build under test"
    exit 77
fi

expect_status 0 git -c safe.directory='*' clone --depth 1 "file://$ROOT" clone
llvm_config=$(sed -n 's/^LLVM_CONFIG:[A-Z]*=//p' "$BUILD/CMakeCache.txt")
# The build type None has no optimisation, which keeps this short.
expect_status 0 cmake -S clone -B clone/build -G Ninja -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF \
    -DLLVM_CONFIG="$llvm_config"
expect_status 0 cmake --build clone/build
expect_status 0 cmake --install clone/build --prefix prefix
rm -rf clone

echo 'begin outreal(1, sqrt(1764)) end' >answer.alg
expect_equal "$(prefix/bin/algolc run answer.alg)" "42 "
expect_status 0 prefix/bin/algolc answer.alg
expect_equal "$(./answer)" "42 "
for file in man/man1/algolc.1 bash-completion/completions/algolc cmake/algolc/algolc-config.cmake; do
    [ -s "prefix/share/$file" ] || fail "$file is not installed"
done
