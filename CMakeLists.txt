cmake_minimum_required(VERSION 3.20)
project(algolc VERSION 0.1.0 DESCRIPTION "An optimizing ALGOL 60 compiler" LANGUAGES C)

option(ALGOLC_WERROR "Treat compiler warnings as errors" OFF)
option(ALGOLC_SANITIZE "Build the compiler and the unit tests with ASan and UBSan" OFF)
option(BUILD_TESTING "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes
                    -Wmissing-prototypes -Wformat-security -Wvla $<$<BOOL:${ALGOLC_WERROR}>:-Werror>)
if(ALGOLC_SANITIZE)
  set(SANITIZERS -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
endif()

include(cmake/FindLLVMConfig.cmake)
include(cmake/Embed.cmake)
find_package(Threads REQUIRED)

# The runtime for this machine: an archive inside the compiler, of which a program gets only the members it uses.
file(GLOB_RECURSE RUNTIME_SOURCES CONFIGURE_DEPENDS rt/*.c)
list(FILTER RUNTIME_SOURCES EXCLUDE REGEX "/rt/([^/]+/)?cpm/")
add_library(algolrt STATIC ${RUNTIME_SOURCES})
target_include_directories(algolrt PUBLIC rt)
target_compile_options(algolrt PRIVATE -O2 -g0 -fPIC -ffunction-sections -fdata-sections -fasynchronous-unwind-tables
                                       -ffp-contract=off)
algolc_embed(runtime.a ${CMAKE_BINARY_DIR}/libalgolrt.a algolrt)

file(GLOB_RECURSE LIBRARY_FILES CONFIGURE_DEPENDS RELATIVE ${CMAKE_SOURCE_DIR} stdlib/*)
foreach(file IN LISTS LIBRARY_FILES)
  algolc_embed(${file} ${CMAKE_SOURCE_DIR}/${file})
endforeach()

# Each folder of dialects with a dialect.c is a dialect.
file(GLOB DIALECT_FOLDERS CONFIGURE_DEPENDS RELATIVE ${CMAKE_SOURCE_DIR}/dialects dialects/*/dialect.c)
list(TRANSFORM DIALECT_FOLDERS REPLACE "(.*)/dialect.c" "X(\\1)")
list(JOIN DIALECT_FOLDERS " " DIALECT_FOLDERS)
file(CONFIGURE OUTPUT generated/dialect_folders.h CONTENT "#define DIALECT_FOLDERS(X) ${DIALECT_FOLDERS}\n")

# All that takes a text to IR. It needs neither LLVM nor the driver, so that tools can be built on it alone.
file(GLOB_RECURSE LANGUAGE_SOURCES CONFIGURE_DEPENDS base/*.c frontend/*.c ir/*.c sema/*.c dialects/*.c)
add_library(algolc_language STATIC ${LANGUAGE_SOURCES})
target_include_directories(algolc_language PUBLIC ${CMAKE_SOURCE_DIR} ${CMAKE_BINARY_DIR}/generated)
target_compile_options(algolc_language PUBLIC ${SANITIZERS})
target_link_options(algolc_language PUBLIC ${SANITIZERS})
target_link_libraries(algolc_language PUBLIC m)

# The rest of the compiler is a library too; the executable adds only main.
file(GLOB_RECURSE COMPILER_SOURCES CONFIGURE_DEPENDS codegen/*.c driver/*.c)
list(FILTER COMPILER_SOURCES EXCLUDE REGEX "/main\\.c$")
add_library(algolc_core STATIC ${COMPILER_SOURCES})
target_compile_definitions(algolc_core PRIVATE ALGOLC_VERSION="${PROJECT_VERSION}")
target_link_libraries(algolc_core PUBLIC algolc_language llvm Threads::Threads)

add_executable(algolc driver/main.c)
target_link_libraries(algolc PRIVATE algolc_core)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()

# The parts that have build rules of their own.
file(GLOB PARTS CONFIGURE_DEPENDS cmake/parts/*.cmake)
foreach(part IN LISTS PARTS)
  include(${part})
endforeach()

algolc_add_embedded_files(algolc_language)
