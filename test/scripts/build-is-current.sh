# After a build, another one has nothing to do.
source "$(dirname "$0")/../support/script.sh"
need ninja
if [ ! -f "$BUILD/build.ninja" ]; then
    echo "skipped: this build does not use ninja"
    exit 77
fi

# Given build.ninja itself, a dry run supposes that CMake has to write it again, and looks no further.
cp "$BUILD/build.ninja" copy.ninja
expect_status 0 ninja -C "$BUILD" -f "$PWD/copy.ninja" -n -d explain
grep -qF "no work to do" stdout || fail "the build would be done again: $(head -n 5 stderr)"

# Nor does `make` configure again. What `make run` builds has no test in it.
need make
expect_status 0 env -u MAKEFLAGS make -C "$ROOT" BUILD="$BUILD" CMAKE_FLAGS=
expect_in stderr "no work to do"
[ ! "$BUILD/cmake_install.cmake" -nt copy.ninja ] && [ ! "$BUILD/build.ninja" -nt copy.ninja ] || fail "CMake was run again"
expect_status 0 env -u MAKEFLAGS make -C "$ROOT" BUILD="$BUILD" CMAKE_FLAGS= --dry-run run
expect_in stdout "--target algolc"
