# Which LLVM the build chooses, and what it says of it. Scripts stand in for each llvm-config.
source "$(dirname "$0")/../support/script.sh"
need cmake make

mkdir bin
cat >CMakeLists.txt <<CMAKE
cmake_minimum_required(VERSION 3.20)
project(probe NONE)
set(CMAKE_PROGRAM_PATH "$PWD/bin")
set(CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH OFF)
set(CMAKE_FIND_USE_CMAKE_SYSTEM_PATH OFF)
include("$ROOT/cmake/FindLLVMConfig.cmake")
message(STATUS "chose \${LLVM_VERSION}")
CMAKE

# add_llvm PROGRAM VERSION STATUS: installs one more, and configures afresh.
add_llvm() {
    printf '#!/bin/sh\nif [ "$1" = --version ]; then echo %s; else echo /; fi\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
    rm -rf build
    expect_status "$3" cmake -S . -B build -G "Unix Makefiles"
}

add_llvm llvm-config 18.1.8 1
expect_in stderr "needs LLVM 19 or later"

add_llvm llvm-config 23.0.0git 0
expect_in stderr "CMake Warning"
expect_in stderr "LLVM 23.0.0git has not been tried"

rm bin/llvm-config
add_llvm llvm-config-20 20.1.2 0
expect_in stderr "LLVM 20.1.2 has not been tried"

for version in 22 19; do
    add_llvm llvm-config-$version $version.1.0 0
    expect_in stdout "chose $version.1.0"
    expect_not_in stderr "Warning"
done

# make LLVM=22 installs that version, and keeps its build apart.
expect_status 0 env -u MAKEFLAGS -u BUILD make --dry-run -C "$ROOT" test LLVM=22
expect_in stdout "setup.sh build test llvm22"
expect_in stdout "ctest --test-dir build-llvm-22 "
# The option that it gives CMake does choose that version, although 19 is there too.
option=$(grep -o -e '-DLLVM_CONFIG=".*"' stdout)
rm -rf build
expect_status 0 env PATH="$PWD/bin:$PATH" bash -c "cmake -S . -B build -G 'Unix Makefiles' $option"
expect_in stdout "chose 22.1.0"
